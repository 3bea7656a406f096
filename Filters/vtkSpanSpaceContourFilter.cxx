// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSpanSpaceContourFilter.h"

#include "Core/Engine/Engine.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkSpanSpaceContourFilter);

void vtkSpanSpaceContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SearchStructure: " << this->GetSearchStructureAsString() << "\n";
  os << indent << "BlockSize: " << this->BlockSize << "\n";
}

const char* vtkSpanSpaceContourFilter::GetSearchStructureAsString()
{
  constexpr std::array<const char*, 3> names{ "Lattice", "KdTree", "IntervalTree" };
  return names[this->SearchStructure];
}

void vtkSpanSpaceContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  options.Index.Structure = static_cast<fastcontour::SearchStructure>(this->SearchStructure);
  options.Index.BrickEdge = this->BlockSize;
}

vtkIdType vtkSpanSpaceContourFilter::CountActiveCells(double value)
{
  return this->Count(value, false);
}

vtkIdType vtkSpanSpaceContourFilter::CountCellsBelow(double value)
{
  return this->Count(value, true);
}

vtkIdType vtkSpanSpaceContourFilter::Count(double value, bool below)
{
  vtkIdType count = 0;
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      for (const CellCounts* block : this->GetEngine().Counts(input, options, executor))
      {
        count += below ? block->Below(value) : block->Active(value);
      }
    });
  return count;
}
