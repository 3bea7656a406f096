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

/// An engine that any Python thread may call. The calls take turns, and run without the GIL.
class SharedEngine
{
public:
  explicit SharedEngine(const TableConvention& convention);

  using Work = std::function<void(Engine&, const Input&, const Options&, Executor&)>;

  /**
   * `options` also has the number of threads, and a function to report progress to. That, or a
   * signal's handler, stops the work by raising. Warnings go to the options' `warn`.
   */
  void Run(const Input& input, nanobind::handle options, const Work& work);

  /// For work that takes no time to speak of.
  void Use(const std::function<void(Engine&)>& work);

  double SharedSeconds = 0; // of the last Run; see ThreadedExecutor

private:
  Engine Inner;
  std::mutex Mutex;
  std::atomic<std::thread::id> User{ std::thread::id() };
};

} // namespace fastcontour

#endif
