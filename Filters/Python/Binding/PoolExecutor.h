// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PoolExecutor_h
#define fastcontour_PoolExecutor_h

#include "Core/Base/ThreadedExecutor.h"
#include "Python/Binding/Gil.h"
#include "Python/Binding/Threads.h"

#include <chrono>
#include <nanobind/nanobind.h>

namespace fastcontour
{

/// Runs the engine's loops on the binding's own threads, and reports their progress to Python.
class PoolExecutor : public ThreadedExecutor
{
public:
  /// `options` is a fastcontour._model.Options.
  explicit PoolExecutor(nanobind::handle options)
    : Threads(nanobind::cast<Id>(options.attr("threads")))
    , Listener(options.attr("report"))
    , WantsNews(nanobind::cast<bool>(options.attr("wants_progress")))
  {
  }

private:
  using Clock = std::chrono::steady_clock;

  Id ThreadCount() const override { return this->Threads; }

  void Spread(Id threads, const std::function<void()>& work) override
  {
    RunWithHelpers(threads - 1, work);
  }

  /// Checks for signals, and tells the listener of progress. Unless progress is wanted, it does so
  /// only every 50 ms, since another thread may keep the GIL for milliseconds.
  void Report(double progress, bool isNews) override
  {
    if ((isNews && this->WantsNews) || Clock::now() > this->Last + std::chrono::milliseconds(50))
    {
      WithGil(
        [&]
        {
          if (PyErr_CheckSignals() != 0)
          {
            throw nanobind::python_error();
          }
          if (!this->Listener.is_none())
          {
            this->Listener(progress);
          }
        });
      this->Last = Clock::now();
    }
  }

  Id Threads;
  nanobind::object Listener;
  bool WantsNews;                        // whether the listener wants every step of progress
  Clock::time_point Last = Clock::now(); // when Python was last called
};

} // namespace fastcontour

#endif
