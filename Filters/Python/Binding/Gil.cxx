// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/Gil.h"

#include <Python.h>

#include <chrono>
#include <exception>
#include <thread>
#include <utility>

namespace fastcontour
{
namespace
{

/// Holds this thread's Python state while it is without the lock, and is otherwise null.
thread_local PyThreadState* Suspended = nullptr;

/// Runs `work`, and returns what it threw, or null. All our exceptions are standard ones, so any
/// other means that Python is unwinding the thread at exit. The thread then sleeps for ever.
std::exception_ptr RunOrSleepForever(const std::function<void()>& work)
{
  try
  {
    work();
    return nullptr;
  }
  catch (const std::exception&)
  {
    return std::current_exception();
  }
  catch (...)
  {
    while (true)
    {
      std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }
}

void TakeLock()
{
  RunOrSleepForever([] { PyEval_RestoreThread(std::exchange(Suspended, nullptr)); });
}

} // namespace

void WithoutGil(const std::function<void()>& work)
{
  Suspended = PyEval_SaveThread();
  const std::exception_ptr failure = RunOrSleepForever(work);
  TakeLock();
  if (failure)
  {
    std::rethrow_exception(failure);
  }
}

void WithGil(const std::function<void()>& work)
{
  const bool wasWithout = Suspended != nullptr;
  PyGILState_STATE state{};
  wasWithout ? TakeLock() : void(RunOrSleepForever([&] { state = PyGILState_Ensure(); }));
  const std::exception_ptr failure = RunOrSleepForever(work);
  if (wasWithout)
  {
    Suspended = PyEval_SaveThread();
  }
  else
  {
    PyGILState_Release(state);
  }
  if (failure)
  {
    std::rethrow_exception(failure);
  }
}

} // namespace fastcontour
