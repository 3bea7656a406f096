// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ThreadedExecutor_h
#define fastcontour_ThreadedExecutor_h

#include "Core/Base/Executor.h"

namespace fastcontour
{

/// An Executor that shares tasks out among a host's threads, and keeps the host told of progress. A
/// host derives from it, and supplies ThreadCount, Spread and Report.
class ThreadedExecutor : public Executor
{
public:
  void For(Id count, const std::function<void(Id)>& task) final;
  void Poll() final;
  void BeginStage(double end) final;

  /// The time spent in loops of more than one task, which more threads would shorten.
  double SharedSeconds = 0;

protected:
  /// Runs `work` once on each of up to `threads` threads, and at least once in all. It returns when
  /// they have finished. `work` does not throw.
  virtual void Spread(Id threads, const std::function<void()>& work) = 0;

  /**
   * Tells the host of progress, from 0 to 1, and throws to stop the work. It is called on the
   * thread that runs the engine: every 100 ms, or after each task if tasks take longer. `isNews` is
   * set when progress has moved by a hundredth since it was last set.
   */
  virtual void Report(double progress, bool isNews) = 0;

private:
  /// Sets the progress, and reports it.
  void Advance(double progress);

  double Progress = 0;
  double StageEnd = 0;
  double Reported = 0; // the progress that was last reported as news
};

} // namespace fastcontour

#endif
