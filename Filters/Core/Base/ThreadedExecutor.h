// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ThreadedExecutor_h
#define fastcontour_ThreadedExecutor_h

#include "Core/Base/Executor.h"

namespace fastcontour
{

/// Shares tasks out among a host's threads, and keeps the host told of progress.
class ThreadedExecutor : public Executor
{
public:
  void For(Id count, const std::function<void(Id)>& task) final;
  void Poll() final;
  void BeginStage(double end) final;

  /// The time spent in loops of more than one task, which more threads would shorten.
  double SharedSeconds = 0;

protected:
  virtual Id ThreadCount() const = 0;

  /// Runs `work`, which does not throw, on up to that many threads, and at least once.
  virtual void Spread(Id threads, const std::function<void()>& work) = 0;

  /**
   * Called on the thread that runs the engine, at least every 100 ms or after each task. `isNews`
   * is set when progress has moved by a hundredth. It throws to stop the work.
   */
  virtual void Report(double progress, bool isNews) = 0;

private:
  void Advance(double progress);

  double Progress = 0;
  double StageEnd = 0;
  double Reported = 0;
};

} // namespace fastcontour

#endif
