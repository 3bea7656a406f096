// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Threads_h
#define fastcontour_Threads_h

#include "Core/Base/Types.h"

#include <functional>

namespace fastcontour
{

/**
 * Runs `work` on this thread, and on up to `helpers` more from a pool that all calls share. It may
 * run fewer times, so each run must take whatever is left to do.
 */
void RunWithHelpers(Id helpers, const std::function<void()>& work);

/// Held by each call into the engine, without the GIL. A fork waits until no other thread has one.
class CallInFlight
{
public:
  CallInFlight();
  ~CallInFlight();
  CallInFlight(const CallInFlight&) = delete;
  void operator=(const CallInFlight&) = delete;
};

///@{
/// For os.register_at_fork. The child has none of the parent's threads, and so starts a new pool.
void BeforeFork();
void AfterForkInParent();
void AfterForkInChild();
///@}

} // namespace fastcontour

#endif
