// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Gil_h
#define fastcontour_Gil_h

#include <functional>

/**
 * @file
 * Gives up and takes back Python's global interpreter lock, in a way that is safe at exit.
 *
 * Before Python 3.14, a daemon thread that asks for the lock after the interpreter has ended is
 * unwound, and that aborts the process at the first destructor of ours. These functions put such a
 * thread to sleep instead, as later Pythons do.
 */

namespace fastcontour
{

/// Runs `work` without the lock, which the caller must hold.
void WithoutGil(const std::function<void()>& work);

/// Runs `work`, which may call Python, with the lock. For use inside WithoutGil too.
void WithGil(const std::function<void()>& work);

} // namespace fastcontour

#endif
