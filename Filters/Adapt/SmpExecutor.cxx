// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/SmpExecutor.h"

#include "Adapt/Compatibility.h"

#include <vtkSMPTools.h>

#include <atomic>
#include <mutex>

namespace fastcontour
{

SmpExecutor::SmpExecutor(vtkAlgorithm* algorithm)
  : Algorithm(algorithm)
{
}

void SmpExecutor::For(Id count, const std::function<void(Id)>& task)
{
  // Nobody knows how many loops a stage has, so each takes a share of what is left.
  const double from = this->Progress;
  const double share = (this->StageEnd - from) / 3;
  const Id threads = std::min<Id>(count, vtkSMPTools::GetEstimatedNumberOfThreads());

  // Observers must be called on this thread, so the workers stop now and then.
  std::atomic<Id> next{ 0 };
  while (next < count)
  {
    const Clock::time_point pause = Clock::now() + std::chrono::milliseconds(100);
    std::exception_ptr failure;
    std::mutex mutex;
    auto work = [&](vtkIdType /*begin*/, vtkIdType /*end*/)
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
    threads > 1 ? vtkSMPTools::For(0, threads, 1, work) : work(0, 1);
    if (failure)
    {
      std::rethrow_exception(failure);
    }
    this->Report(
      from + share * static_cast<double>(std::min<Id>(next, count)) / static_cast<double>(count));
  }
}

void SmpExecutor::Poll()
{
  this->Report(this->Progress + (this->StageEnd - this->Progress) / 200);
}

void SmpExecutor::BeginStage(double end)
{
  this->Report(std::exchange(this->StageEnd, end));
}

void SmpExecutor::Report(double progress)
{
  this->Progress = progress;
  if (!this->Algorithm)
  {
    return;
  }
  if (progress >= this->Reported + 0.01)
  {
    this->Algorithm->UpdateProgress(progress);
    this->Reported = progress;
  }
  if (WantsToAbort(this->Algorithm))
  {
    throw Aborted();
  }
}

} // namespace fastcontour
