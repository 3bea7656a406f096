// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIsovalueSpectrumFilter.h"

#include "Adapt/Arrays.h"
#include "Adapt/Guard.h"
#include "Adapt/IndexCache.h"
#include "Adapt/SmpExecutor.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace fastcontour;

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
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkIsovalueSpectrumFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  Guard(this,
    [&] {
      this->Execute(vtkDataObject::GetData(inputVector[0], 0), vtkTable::GetData(outputVector, 0));
    });
  return 1; // a failure has been reported, and the pipeline would add a second error
}

void vtkIsovalueSpectrumFilter::Execute(vtkDataObject* input, vtkTable* output)
{
  SmpExecutor executor(this);
  executor.BeginStage(1);
  std::vector<const CellCounts*> counts;
  Interval range;
  for (const std::optional<Block>& block : this->Cache->Open(input,
         FindLeaves(input, this->GetInputArrayInformation(0), this->ArrayComponent), executor))
  {
    if (block)
    {
      counts.push_back(&block->Counts(executor));
      range.Grow(counts.back()->Extent());
    }
  }
  const Id rows = range.IsEmpty() ? 0 : this->NumberOfSamples;
  if (this->UseCustomRange)
  {
    range = { this->CustomRange[0], this->CustomRange[1] };
    if (!std::isfinite(range.Min) || !std::isfinite(range.Max))
    {
      throw InputError("CustomRange is not finite: correct it, or turn UseCustomRange off.");
    }
  }

  const auto values = AdoptAs<vtkDoubleArray>(Buffer::Of<double>(rows), rows, 1, "Isovalue");
  const auto active = AdoptAs<vtkIdTypeArray>(Buffer::Of<vtkIdType>(rows), rows, 1, "ActiveCells");
  const auto below = AdoptAs<vtkIdTypeArray>(Buffer::Of<vtkIdType>(rows), rows, 1, "CellsBelow");
  const double step = (range.Max / 2 - range.Min / 2) / static_cast<double>(rows - 1) * 2;
  for (Id row = 0; row < rows; ++row)
  {
    const double value = row == rows - 1 ? range.Max : range.Min + static_cast<double>(row) * step;
    Id activeCells = 0;
    Id cellsBelow = 0;
    for (const CellCounts* block : counts)
    {
      activeCells += block->Active(value);
      cellsBelow += block->Below(value);
    }
    values->SetValue(row, value);
    active->SetValue(row, activeCells);
    below->SetValue(row, cellsBelow);
  }
  output->AddColumn(values);
  output->AddColumn(active);
  output->AddColumn(below);
}
