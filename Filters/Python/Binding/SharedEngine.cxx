// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/SharedEngine.h"

#include "Python/Binding/Gil.h"
#include "Python/Binding/PoolExecutor.h"
#include "Python/Binding/Read.h"
#include "Python/Binding/Threads.h"
#include "Python/Binding/Wrap.h"

namespace fastcontour
{

namespace nb = nanobind;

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
