// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/ThreadedExecutor.h"

#include <atomic>
#include <chrono>
#include <mutex>

namespace fastcontour
{

void ThreadedExecutor::For(Id count, const std::function<void(Id)>& task)
{
  using Clock = std::chrono::steady_clock;

  // Nobody knows how many loops a stage has, so each takes a share of what is left.
  const double from = this->Progress;
  const double share = (this->StageEnd - from) / 3;
  const Id threads = std::min<Id>(count, this->ThreadCount());

  // Observers must be called on this thread, so the workers stop now and then.
  std::atomic<Id> next{ 0 };
  while (next < count)
  {
    const Clock::time_point start = Clock::now();
    const Clock::time_point pause = start + std::chrono::milliseconds(100);
    std::exception_ptr failure;
    std::mutex mutex;
    const auto work = [&]
    {
      try
      {
        for (Id i = 0; Clock::now() < pause && (i = next++) < count;)
        {
          task(i);
        }
      }
      catch (...)
      {
        next = count;
        const std::lock_guard<std::mutex> lock(mutex);
        failure = std::current_exception();
      }
    };
    threads > 1 ? this->Spread(threads, work) : work();
    this->SharedSeconds +=
      count > 1 ? std::chrono::duration<double>(Clock::now() - start).count() : 0;
    if (failure)
    {
      std::rethrow_exception(failure);
    }
    this->Advance(
      from + share * static_cast<double>(std::min<Id>(next, count)) / static_cast<double>(count));
  }
}

void ThreadedExecutor::Poll()
{
  this->Advance(this->Progress + (this->StageEnd - this->Progress) / 200);
}

void ThreadedExecutor::BeginStage(double end)
{
  this->Advance(std::exchange(this->StageEnd, end));
}

void ThreadedExecutor::Advance(double progress)
{
  const bool isNews = progress >= this->Reported + 0.01;
  this->Progress = progress;
  this->Reported = isNews ? progress : this->Reported;
  this->Report(progress, isNews);
}

} // namespace fastcontour
