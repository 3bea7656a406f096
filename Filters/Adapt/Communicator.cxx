// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Communicator.h"

#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <numeric>

namespace fastcontour
{
namespace
{

/// Returns the messages of all ranks, joined in the order of the ranks. Every rank must call it.
Message GatherAll(vtkMultiProcessController* controller, const Message& own)
{
  const vtkIdType size = Size(own);
  std::vector<vtkIdType> sizes(controller->GetNumberOfProcesses());
  controller->AllGather(&size, sizes.data(), 1);
  std::vector<vtkIdType> starts(sizes.size());
  std::exclusive_scan(sizes.begin(), sizes.end(), starts.begin(), vtkIdType{ 0 });
  Message all(starts.back() + sizes.back());
  controller->AllGatherV(own.data(), all.data(), size, sizes.data(), starts.data());
  return all;
}

} // namespace

Communicator CommunicatorFor(vtkInformation* request)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  const int pieces = request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
  if (!controller || pieces < 2 || pieces != controller->GetNumberOfProcesses())
  {
    return {};
  }
  return { controller->GetLocalProcessId(), pieces,
    [controller](const Message& own) { return GatherAll(controller, own); } };
}

void Prepare(const Communicator& communicator, const std::function<void()>& work)
{
  try
  {
    work();
  }
  catch (...)
  {
    if (communicator.Count > 1)
    {
      communicator.Gather({});
    }
    throw;
  }
}

} // namespace fastcontour
