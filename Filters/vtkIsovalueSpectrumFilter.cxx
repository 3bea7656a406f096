// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIsovalueSpectrumFilter.h"

#include "Adapt/Arrays.h"
#include "Adapt/Exchange.h"
#include "Adapt/Guard.h"
#include "Adapt/IndexCache.h"
#include "Adapt/SmpExecutor.h"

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

struct Columns
{
  explicit Columns(Id rows = 0)
    : Values(AdoptAs<vtkDoubleArray>(Buffer::Of<double>(rows), rows, 1, "Isovalue"))
    , Active(AdoptAs<vtkIdTypeArray>(Buffer::Of<vtkIdType>(rows), rows, 1, "ActiveCells"))
    , Below(AdoptAs<vtkIdTypeArray>(Buffer::Of<vtkIdType>(rows), rows, 1, "CellsBelow"))
  {
  }

  void Fill(const std::vector<const CellCounts*>& blocks, const Interval& range) const
  {
    const Id last = this->Values->GetNumberOfValues() - 1;
    const double step = (range.Max / 2 - range.Min / 2) / static_cast<double>(last) * 2;
    for (Id row = 0; row <= last; ++row)
    {
      const double value = row == last ? range.Max : range.Min + static_cast<double>(row) * step;
      Id active = 0;
      Id below = 0;
      for (const CellCounts* block : blocks)
      {
        active += block->Active(value);
        below += block->Below(value);
      }
      this->Values->SetValue(row, value);
      this->Active->SetValue(row, active);
      this->Below->SetValue(row, below);
    }
  }

  vtkSmartPointer<vtkDoubleArray> Values;
  vtkSmartPointer<vtkIdTypeArray> Active;
  vtkSmartPointer<vtkIdTypeArray> Below;
};

} // namespace

vtkStandardNewMacro(vtkIsovalueSpectrumFilter);

vtkIsovalueSpectrumFilter::vtkIsovalueSpectrumFilter()
  : Cache(std::make_unique<IndexCache>())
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
  Columns columns;
  const bool counted = Guard(this,
    [&]
    {
      if (this->UseCustomRange && !std::isfinite(this->CustomRange[1] - this->CustomRange[0]))
      {
        throw InputError("CustomRange is not finite: correct it, or turn UseCustomRange off.");
      }
      vtkDataObject* input = vtkDataObject::GetData(inputVector[0], 0);
      SmpExecutor executor(this);
      executor.BeginStage(1);
      for (const std::optional<Block>& block : this->Cache->Open(input,
             FindLeaves(input, this->GetInputArrayInformation(0), this->ArrayComponent), executor))
      {
        if (block)
        {
          counts.push_back(&block->Counts(executor));
          range.Grow(counts.back()->Extent());
        }
      }
      columns = Columns(this->NumberOfSamples);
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
  columns.Fill(
    counts, this->UseCustomRange ? Interval{ this->CustomRange[0], this->CustomRange[1] } : range);
  for (vtkIdTypeArray* column : { columns.Active, columns.Below })
  {
    if (ranks)
    {
      const std::vector<vtkIdType> own(
        column->GetPointer(0), column->GetPointer(this->NumberOfSamples));
      ranks->AllReduce(own.data(), column->GetPointer(0), Size(own), vtkCommunicator::SUM_OP);
    }
  }
  const bool hasRows = !range.IsEmpty() && (!ranks || ranks->GetLocalProcessId() == 0);
  for (vtkDataArray* column :
    std::array<vtkDataArray*, 3>{ columns.Values, columns.Active, columns.Below })
  {
    column->SetNumberOfTuples(hasRows ? this->NumberOfSamples : 0);
    vtkTable::GetData(outputVector, 0)->AddColumn(column);
  }
  return 1;
}
