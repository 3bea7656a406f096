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

/// Releases the lock, which the caller must hold, runs `work`, and takes the lock back.
void WithoutGil(const std::function<void()>& work);

/// Runs `work`, which may call Python, with the lock held. Any thread may call it, even one that
/// Python has never seen.
void WithGil(const std::function<void()>& work);

} // namespace fastcontour

#endif
