// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SharedEngine_h
#define fastcontour_SharedEngine_h

#include "Core/Engine/Engine.h"

#include <atomic>
#include <mutex>
#include <nanobind/nanobind.h>
#include <thread>

namespace fastcontour
{

/// Wraps an engine so that any Python thread may call it. The calls take turns, and run without the
/// GIL. Python knows this class as fastcontour._engine.Engine.
class SharedEngine
{
public:
  explicit SharedEngine(const TableConvention& convention);

  using Work = std::function<void(Engine&, const Input&, const Options&, Executor&)>;

  /**
   * Calls `work` with the engine, the input, the options and an executor. `options` is a
   * fastcontour._model.Options, which also gives the number of threads and a function to report
   * progress to. That function, or a signal's handler, stops the work by raising. Warnings go to
   * the options' `warn` once the work is done.
   */
  void Run(const Input& input, nanobind::handle options, const Work& work);

  /// Calls `work` with the engine alone, for brief work that needs no threads and no progress.
  /// Throws if this thread is in the middle of a call on the engine already.
  void Use(const std::function<void(Engine&)>& work);

  /// Holds the time that the last Run spent in parallel loops. See ThreadedExecutor::SharedSeconds.
  double SharedSeconds = 0;

private:
  Engine Inner;
  std::mutex Mutex;
  std::atomic<std::thread::id> User{ std::thread::id() }; // the thread that holds Mutex, if any
};

} // namespace fastcontour

#endif
