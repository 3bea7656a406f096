// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/Threads.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <list>
#include <mutex>
#include <system_error>
#include <thread>

namespace fastcontour
{
namespace
{

/// One call of RunWithHelpers, as the pool's threads see it.
struct Job
{
  const std::function<void()>& Work;
  Id Wanted;               // how many more helpers may join
  std::atomic<Id> Running; // how many helpers are in Work
};

/// Waits without sleeping until `holds()` is true, for at most 200 microseconds. An update is many
/// short loops, and waking a thread takes as long as one of them.
template <typename Condition>
void SpinUntil(Condition&& holds)
{
  const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
  while (!holds() && std::chrono::steady_clock::now() < end)
  {
    std::this_thread::yield();
  }
}

/// The helper threads, their queue of jobs, and the counts by which forks and calls take turns.
struct Pool
{
  std::mutex Mutex;
  std::condition_variable HasWork, HasChanged;
  std::list<Job*> Jobs;        // those that want more helpers
  std::atomic<Id> Posted{ 0 }; // how many jobs there have ever been
  Id Threads = 0;
  Id Calls = 0; // how many CallInFlight objects there are
  Id Forks = 0; // how many forks are waiting or under way

  /// Starts threads until there are that many, or the system refuses.
  void Grow(Id threads)
  {
    try
    {
      for (; this->Threads < threads; ++this->Threads)
      {
        std::thread([this] { this->Serve(); }).detach();
      }
    }
    catch (const std::system_error&) // the caller does the work if nobody helps
    {
    }
  }

  /// Helps with one job after another. Each thread of the pool runs this.
  [[noreturn]] void Serve()
  {
    std::unique_lock<std::mutex> lock(this->Mutex);
    while (true)
    {
      this->HasWork.wait(lock, [this] { return !this->Jobs.empty(); });
      Job& job = *this->Jobs.front();
      ++job.Running;
      if (--job.Wanted == 0)
      {
        this->Jobs.pop_front();
      }
      lock.unlock();
      job.Work();
      lock.lock();
      this->Jobs.remove(&job); // its work has run out, so it needs no more helpers
      --job.Running;
      this->HasChanged.notify_all();
      const Id seen = this->Jobs.empty() ? this->Posted.load() : -1;
      lock.unlock();
      SpinUntil([&] { return this->Posted != seen; });
      lock.lock();
    }
  }
};

/// The process's pool is never destroyed, since its threads outlive main.
Pool* Current = new Pool;
thread_local Id OwnCalls = 0; // this thread's share of Pool::Calls

} // namespace

void RunWithHelpers(Id helpers, const std::function<void()>& work)
{
  Pool& pool = *Current;
  Job job{ work, helpers, { 0 } };
  std::unique_lock<std::mutex> lock(pool.Mutex);
  pool.Grow(helpers);
  pool.Jobs.push_back(&job);
  ++pool.Posted;
  lock.unlock();
  pool.HasWork.notify_all();
  work();

  lock.lock();
  pool.Jobs.remove(&job);
  lock.unlock();
  SpinUntil([&] { return job.Running == 0; });
  lock.lock();
  pool.HasChanged.wait(lock, [&] { return job.Running == 0; });
}

CallInFlight::CallInFlight()
{
  std::unique_lock<std::mutex> lock(Current->Mutex);
  Current->HasChanged.wait(lock, [] { return Current->Forks == 0 || OwnCalls > 0; });
  ++Current->Calls;
  ++OwnCalls;
}

CallInFlight::~CallInFlight()
{
  const std::lock_guard<std::mutex> lock(Current->Mutex);
  --Current->Calls;
  --OwnCalls;
  Current->HasChanged.notify_all();
}

void BeforeFork()
{
  std::unique_lock<std::mutex> lock(Current->Mutex);
  ++Current->Forks;
  Current->HasChanged.wait(lock, [] { return Current->Calls == OwnCalls; });
}

void AfterForkInParent()
{
  const std::lock_guard<std::mutex> lock(Current->Mutex);
  --Current->Forks;
  Current->HasChanged.notify_all();
}

void AfterForkInChild()
{
  Current = new Pool;
  Current->Calls = OwnCalls;
}

} // namespace fastcontour
