// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Threads_h
#define fastcontour_Threads_h

#include "Core/Base/Types.h"

#include <functional>

/**
 * @file
 * Gives the Python package a pool of threads of its own, since it links no VTK, and keeps that pool
 * and the engines usable after a fork.
 */

namespace fastcontour
{

/**
 * Runs `work` on this thread, and on up to `helpers` more from a pool that all calls share. It may
 * run fewer times, so each run must take whatever is left to do.
 */
void RunWithHelpers(Id helpers, const std::function<void()>& work);

/// Marks a call into the engine for as long as it lives. Create it without the GIL. A fork waits
/// until no other thread has one, so that the child inherits no engine in the middle of a call.
class CallInFlight
{
public:
  CallInFlight();
  ~CallInFlight();
  CallInFlight(const CallInFlight&) = delete;
  void operator=(const CallInFlight&) = delete;
};

///@{
/**
 * These are the handlers for os.register_at_fork. BeforeFork waits for the calls of other threads,
 * and holds new ones back until AfterForkInParent. The child has none of the parent's threads, so
 * AfterForkInChild starts a new pool.
 */
void BeforeFork();
void AfterForkInParent();
void AfterForkInChild();
///@}

} // namespace fastcontour

#endif
