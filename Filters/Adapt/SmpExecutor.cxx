// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/SmpExecutor.h"

#include "Adapt/Compatibility.h"

#include <vtkSMPTools.h>

namespace fastcontour
{

Id SmpExecutor::ThreadCount() const
{
  return vtkSMPTools::GetEstimatedNumberOfThreads();
}

void SmpExecutor::Spread(Id threads, const std::function<void()>& work)
{
  vtkSMPTools::For(0, threads, 1, [&](vtkIdType /*begin*/, vtkIdType /*end*/) { work(); });
}

void SmpExecutor::Report(double progress, bool isNews)
{
  if (this->Algorithm && isNews)
  {
    this->Algorithm->UpdateProgress(progress);
  }
  if (this->Algorithm && WantsToAbort(this->Algorithm))
  {
    throw Aborted();
  }
}

} // namespace fastcontour
