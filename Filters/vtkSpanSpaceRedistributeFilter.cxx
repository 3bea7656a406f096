// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSpanSpaceRedistributeFilter.h"

#include "Adapt/CarriedArrays.h"
#include "Adapt/Exchange.h"
#include "Adapt/Guard.h"
#include "Adapt/IndexCache.h"
#include "Adapt/SmpExecutor.h"
#include "Core/Search/Dealing.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

using namespace fastcontour;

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
  os << indent << "Controller: " << this->Controller.Get() << "\n";
  os << indent << "ArrayComponent: " << this->ArrayComponent << "\n";
  os << indent << "BlockSize: " << this->BlockSize << "\n";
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

Destinations vtkSpanSpaceRedistributeFilter::Deal(vtkDataObject* input, int ranks, int self)
{
  SmpExecutor executor(this);
  executor.BeginStage(0.5);
  IndexCache cache;
  const std::vector<Leaf> leaves =
    FindLeaves(input, this->GetInputArrayInformation(0), this->ArrayComponent);
  const std::vector<std::optional<Block>> blocks = cache.Open(input, leaves, executor);
  Destinations destinations;
  for (Id i = 0; i < Size(leaves); ++i)
  {
    // Cells with no value to balance stay where they are.
    vtkDataSet* data = leaves[i].Data;
    std::vector<int>& rankOfCell = destinations[data] =
      std::vector<int>(data->GetNumberOfCells(), self);
    const CarriedArrays checked(leaves[i], true);
    if (blocks[i])
    {
      DealCells(blocks[i]->OwnCells(), this->BlockSize, ranks, static_cast<int>((self + i) % ranks),
        rankOfCell.data(), executor);
    }
    vtkUnsignedCharArray* ghosts = data->GetCellGhostArray();
    for (Id cell = 0; ghosts && cell < Size(rankOfCell); ++cell)
    {
      const bool copy = (ghosts->GetValue(cell) & vtkDataSetAttributes::DUPLICATECELL) != 0;
      rankOfCell[cell] = copy ? -1 : rankOfCell[cell];
    }
  }
  return destinations;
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
      const std::vector<int> dealt = this->Deal(data, numberOfRanks, 0).at(data);
      ranks->SetNumberOfValues(Size(dealt));
      std::copy(dealt.begin(), dealt.end(), ranks->GetPointer(0));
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
        this->Deal(input, ranks, this->Controller->GetLocalProcessId());
      for (int rank = 0; rank < ranks; ++rank)
      {
        parcels.push_back(PackFor(rank, input, destinations));
      }
    });
  // A rank that failed has said why. The others must not wait for its cells.
  if (HoldsEverywhere(packed, this->Controller))
  {
    parcels = Exchange(std::move(parcels), this->Controller);
    Guard(this, [&] { output->ShallowCopy(Join(parcels)); });
    output->GetFieldData()->PassData(input->GetFieldData());
  }
  return 1;
}
