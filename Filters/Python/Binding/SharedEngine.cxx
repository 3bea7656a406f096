// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/SharedEngine.h"

#include "Core/Base/ThreadedExecutor.h"
#include "Python/Binding/Gil.h"
#include "Python/Binding/Read.h"
#include "Python/Binding/Threads.h"
#include "Python/Binding/Wrap.h"

#include <chrono>

namespace fastcontour
{
namespace
{

namespace nb = nanobind;

/// Runs the engine's loops on the binding's own threads, and reports their progress to Python.
class PoolExecutor : public ThreadedExecutor
{
public:
  explicit PoolExecutor(nb::handle options)
    : Threads(nb::cast<Id>(options.attr("threads")))
    , Listener(options.attr("report"))
    , WantsNews(nb::cast<bool>(options.attr("wants_progress")))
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
            throw nb::python_error();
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
  nb::object Listener;
  bool WantsNews;                        // whether the listener wants every step of progress
  Clock::time_point Last = Clock::now(); // when Python was last called
};

} // namespace

SharedEngine::SharedEngine(const TableConvention& convention)
  : Inner(BuiltInTables(convention))
{
}

void SharedEngine::Use(const std::function<void(Engine&)>& work)
{
  if (this->User == std::this_thread::get_id()) // from an observer, or a signal's handler
  {
    throw std::runtime_error("The index is in the middle of a call on this thread.");
  }
  WithoutGil(
    [&]
    {
      const CallInFlight call;
      const std::lock_guard<std::mutex> lock(this->Mutex);
      this->User = std::this_thread::get_id();
      const std::unique_ptr<SharedEngine, void (*)(SharedEngine*)> leave(
        this, [](SharedEngine* engine) { engine->User = std::thread::id(); });
      work(this->Inner);
    });
}

void SharedEngine::Run(const Input& input, nb::handle options, const Work& work)
{
  const Options wanted = ReadOptions(options);
  PoolExecutor executor(options);
  std::vector<std::string> warnings;
  this->Use(
    [&](Engine& engine)
    {
      engine.Warn = [&](const std::string& warning) { warnings.push_back(warning); };
      work(engine, input, wanted, executor);
      BufferPoolLease::Age();
    });
  this->SharedSeconds = executor.SharedSeconds;
  for (const std::string& warning : warnings)
  {
    WithGil([&] { options.attr("warn")(ToText(warning)); });
  }
}

} // namespace fastcontour
