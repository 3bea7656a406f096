// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSpanSpaceRedistributeFilter.h"

#include "Adapt/Describe.h"
#include "Adapt/Exchange.h"
#include "Adapt/Guard.h"
#include "Adapt/Leaves.h"
#include "Adapt/PropertyList.h"
#include "Adapt/SmpExecutor.h"
#include "Adapt/VtkCases.h"
#include "Core/Engine/Engine.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkSpanSpaceRedistributeFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, ArrayComponent),
    FASTCONTOUR_INTEGER(filter, BlockSize),
  };
}

} // namespace

vtkStandardNewMacro(vtkSpanSpaceRedistributeFilter);

vtkSpanSpaceRedistributeFilter::vtkSpanSpaceRedistributeFilter()
  : Controller(vtkMultiProcessController::GetGlobalController())
{
  this->Superclass::SetInputArrayToProcess(
    0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes::SCALARS);
}

vtkSpanSpaceRedistributeFilter::~vtkSpanSpaceRedistributeFilter() = default;

void vtkSpanSpaceRedistributeFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
  os << indent << "Controller: " << this->Controller.Get() << "\n";
}

void vtkSpanSpaceRedistributeFilter::SetController(vtkMultiProcessController* controller)
{
  if (this->Controller != controller)
  {
    this->Controller = controller;
    this->Modified();
  }
}

vtkMultiProcessController* vtkSpanSpaceRedistributeFilter::GetController()
{
  return this->Controller;
}

bool vtkSpanSpaceRedistributeFilter::IsParallel()
{
  return this->Controller && this->Controller->GetNumberOfProcesses() > 1;
}

int vtkSpanSpaceRedistributeFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  AcceptDataSetsAndComposites(info);
  return 1;
}

int vtkSpanSpaceRedistributeFilter::RequestDataObject(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  if (!this->IsParallel())
  {
    return this->Superclass::RequestDataObject(request, inputVector, outputVector);
  }
  CreateOutputLike(vtkDataObject::GetData(inputVector[0], 0), VTK_UNSTRUCTURED_GRID,
    outputVector->GetInformationObject(0));
  return 1;
}

int vtkSpanSpaceRedistributeFilter::RequestUpdateExtent(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* /*outputVector*/)
{
  if (this->IsParallel())
  {
    inputVector[0]->GetInformationObject(0)->Set(
      vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  }
  return 1;
}

Destinations vtkSpanSpaceRedistributeFilter::Distribute(vtkDataObject* input, int ranks, int self)
{
  SmpExecutor executor(this);
  Options options;
  options.ContourBy = DescribeChoice(this->GetInputArrayInformation(0), this->ArrayComponent);
  SetProperties(options, PropertiesOf(this));
  return Engine(VtkCases())
    .Distribute(
      DescribeDataSets(input, this->GetInputArrayInformation(0)), options, ranks, self, executor);
}

void vtkSpanSpaceRedistributeFilter::ComputeAssignment(
  vtkDataSet* data, int numberOfRanks, vtkIntArray* ranks)
{
  Guard(this,
    [&]
    {
      if (!data || !ranks || numberOfRanks < 1)
      {
        throw InputError("ComputeAssignment needs a dataset, at least one rank, and an array.");
      }
      ranks->Initialize();
      const std::vector<int> assigned = this->Distribute(data, numberOfRanks, 0).at(0);
      ranks->SetNumberOfValues(Size(assigned));
      std::copy(assigned.begin(), assigned.end(), ranks->GetPointer(0));
    });
}

int vtkSpanSpaceRedistributeFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkDataObject* input = vtkDataObject::GetData(inputVector[0], 0);
  vtkDataObject* output = vtkDataObject::GetData(outputVector, 0);
  if (!this->IsParallel())
  {
    output->ShallowCopy(input);
    return 1;
  }
  Parcels parcels;
  const bool packed = Guard(this,
    [&]
    {
      const int ranks = this->Controller->GetNumberOfProcesses();
      const Destinations destinations =
        this->Distribute(input, ranks, this->Controller->GetLocalProcessId());
      for (int rank = 0; rank < ranks; ++rank)
      {
        parcels.push_back(PackFor(rank, input, destinations));
      }
    });
  // A rank that failed has said why. The others must not wait for its cells.
  if (HoldsEverywhere(packed, this->Controller))
  {
    Guard(this, [&] { output->ShallowCopy(Join(Exchange(std::move(parcels), this->Controller))); });
    output->GetFieldData()->PassData(input->GetFieldData());
  }
  return 1;
}
