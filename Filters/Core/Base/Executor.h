// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Executor_h
#define fastcontour_Executor_h

#include "Core/Base/Types.h"

#include <algorithm>
#include <functional>

namespace fastcontour
{

/// Thrown by an Executor when the user has asked to stop.
struct Aborted : std::exception
{
};

/**
 * The parallel loop that Core is handed. This base class runs tasks in order on one thread.
 *
 * Core cuts its work into tasks by the data alone, and gives each task its own part of the
 * result, so results do not depend on the number of threads.
 */
class Executor
{
public:
  virtual ~Executor() = default;

  /// Runs `task(0)` to `task(count - 1)`, and rethrows what one of them throws.
  virtual void For(Id count, const std::function<void(Id)>& task)
  {
    for (Id i = 0; i < count; ++i)
    {
      task(i);
    }
  }

  /// Called now and then by long serial loops, outside any task. May throw Aborted.
  virtual void Poll() {}

  /// For reports of progress: the loops that follow move it from where it is towards `end`.
  virtual void BeginStage(double /*end*/) {}

  /// Runs `body(begin, end)` over [0, count) in pieces of `grain`.
  template <typename Body>
  void ForRanges(Id count, Id grain, Body&& body)
  {
    this->For(CeilDiv(count, grain),
      [&](Id task) { body(task * grain, std::min(count, (task + 1) * grain)); });
  }

  /// Runs `body(i)` for each i in [0, count), `grain` to a task.
  template <typename Body>
  void ForEach(Id count, Id grain, Body&& body)
  {
    this->ForRanges(count, grain,
      [&](Id begin, Id end)
      {
        for (Id i = begin; i < end; ++i)
        {
          body(i);
        }
      });
  }
};

/// A grain for loops that spend a few nanoseconds on each item.
constexpr Id LightGrain = Id{ 1 } << 15;

} // namespace fastcontour

#endif
