// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Executor_h
#define fastcontour_Executor_h

#include "Core/Base/Types.h"

#include <algorithm>
#include <functional>

/**
 * @file
 * Declares the interface through which Core runs parallel loops, reports progress and learns that
 * the user wants to stop. Each host supplies the threads behind it.
 */

namespace fastcontour
{

/// Thrown by an Executor when the user has asked to stop.
struct Aborted : std::exception
{
};

/**
 * Runs Core's parallel loops. This base class runs their tasks in order on one thread.
 *
 * Core cuts its work into tasks by the data alone, and gives each task its own share of the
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

  /// Returns how many threads the host allows. It may decide how much work is in hand at once, but
  /// never a result.
  virtual Id ThreadCount() const { return 1; }

  /// Lets the host report progress and throw Aborted. Long serial loops call it from time to time,
  /// outside any task.
  virtual void Poll() {}

  /// Starts a stage of the work. The loops that follow move the reported progress, which runs from
  /// 0 to 1, towards `end`.
  virtual void BeginStage(double /*end*/) {}

  /// Moves the reported progress to `progress`, and keeps it there: for work that knows how far it
  /// has come.
  void SetProgress(double progress)
  {
    this->BeginStage(progress);
    this->BeginStage(progress);
  }

  /// Splits [0, count) into ranges of `grain` items, and runs `body(begin, end)` on each as a task.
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

/// Runs loops on another executor, and maps their progress to a part of that one's.
class ProgressRange : public Executor
{
public:
  ProgressRange(Executor& whole, double from, double to)
    : Whole(whole)
    , From(from)
    , To(to)
  {
  }

  void For(Id count, const std::function<void(Id)>& task) override { this->Whole.For(count, task); }
  Id ThreadCount() const override { return this->Whole.ThreadCount(); }
  void Poll() override { this->Whole.Poll(); }
  void BeginStage(double end) override
  {
    this->Whole.BeginStage(this->From + end * (this->To - this->From));
  }

private:
  Executor& Whole;
  double From;
  double To;
};

/// The number of items to a task, for loops that spend a few nanoseconds on each item.
constexpr Id LightGrain = Id{ 1 } << 15;

} // namespace fastcontour

#endif
