// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIsovalueSpectrumFilter.h"

#include "Adapt/Describe.h"
#include "Adapt/Exchange.h"
#include "Adapt/Guard.h"
#include "Adapt/Leaves.h"
#include "Adapt/SmpExecutor.h"
#include "Adapt/VtkCases.h"
#include "Core/Engine/Engine.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

using namespace fastcontour;

namespace
{

template <typename Column, typename T>
void AddColumn(vtkTable* table, const char* name, const std::vector<T>& values, Id rows)
{
  vtkNew<Column> column;
  column->SetName(name);
  column->SetNumberOfValues(rows);
  std::copy_n(values.begin(), rows, column->GetPointer(0));
  table->AddColumn(column);
}

} // namespace

vtkStandardNewMacro(vtkIsovalueSpectrumFilter);

vtkIsovalueSpectrumFilter::vtkIsovalueSpectrumFilter()
  : Work(std::make_unique<Engine>(VtkCases()))
{
  this->Superclass::SetInputArrayToProcess(
    0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes::SCALARS);
}

vtkIsovalueSpectrumFilter::~vtkIsovalueSpectrumFilter() = default;

void vtkIsovalueSpectrumFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ArrayComponent: " << this->ArrayComponent << "\n";
  os << indent << "NumberOfSamples: " << this->NumberOfSamples << "\n";
  os << indent << "UseCustomRange: " << this->UseCustomRange << "\n";
  os << indent << "CustomRange: " << this->CustomRange[0] << " " << this->CustomRange[1] << "\n";
}

int vtkIsovalueSpectrumFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  AcceptDataSetsAndComposites(info);
  return 1;
}

int vtkIsovalueSpectrumFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  std::vector<const CellCounts*> counts;
  Interval range;
  Spectrum spectrum;
  const bool counted = Guard(this,
    [&]
    {
      if (this->UseCustomRange && !std::isfinite(this->CustomRange[1] - this->CustomRange[0]))
      {
        throw InputError("CustomRange is not finite: correct it, or turn UseCustomRange off.");
      }
      vtkDataObject* input = vtkDataObject::GetData(inputVector[0], 0);
      SmpExecutor executor(this);
      Options options;
      options.By = DescribeChoice(this->GetInputArrayInformation(0), this->ArrayComponent);
      counts = this->Work->Counts(
        DescribeInput(input, this->GetInputArrayInformation(0)), options, executor);
      for (const CellCounts* block : counts)
      {
        range.Grow(block->Extent());
      }
      spectrum = Spectrum(this->NumberOfSamples);
    });

  // Ranks work together only if each was asked for its own piece.
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  const int pieces = outputVector->GetInformationObject(0)->Get(
    vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES());
  ranks = ranks && pieces > 1 && pieces == ranks->GetNumberOfProcesses() ? ranks : nullptr;
  if (!HoldsEverywhere(counted, ranks))
  {
    return 1; // a failure has been reported, and the pipeline would add a second error
  }
  if (ranks)
  {
    const Interval own = range;
    ranks->AllReduce(&own.Min, &range.Min, 1, vtkCommunicator::MIN_OP);
    ranks->AllReduce(&own.Max, &range.Max, 1, vtkCommunicator::MAX_OP);
  }
  spectrum.Fill(
    counts, this->UseCustomRange ? Interval{ this->CustomRange[0], this->CustomRange[1] } : range);
  for (std::vector<Id>* column : { &spectrum.Active, &spectrum.Below })
  {
    if (ranks)
    {
      const std::vector<Id> own = *column;
      ranks->AllReduce(own.data(), column->data(), Size(own), vtkCommunicator::SUM_OP);
    }
  }
  const bool hasRows = !range.IsEmpty() && (!ranks || ranks->GetLocalProcessId() == 0);
  const Id rows = hasRows ? this->NumberOfSamples : 0;
  vtkTable* table = vtkTable::GetData(outputVector, 0);
  AddColumn<vtkDoubleArray>(table, "Isovalue", spectrum.Values, rows);
  AddColumn<vtkIdTypeArray>(table, "ActiveCells", spectrum.Active, rows);
  AddColumn<vtkIdTypeArray>(table, "CellsBelow", spectrum.Below, rows);
  return 1;
}
