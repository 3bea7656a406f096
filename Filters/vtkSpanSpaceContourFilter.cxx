// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSpanSpaceContourFilter.h"

#include "Adapt/IndexCache.h"
#include "Core/Search/SpanIndex.h"
#include "Core/Store/Sections.h"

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

std::string vtkSpanSpaceContourFilter::GetIndexSettings()
{
  return std::string("span space, ") + this->GetSearchStructureAsString() + ", block size " +
    std::to_string(this->BlockSize);
}

std::unique_ptr<Index> vtkSpanSpaceContourFilter::MakeIndex(
  const Block& block, RecordReader* saved, Executor& executor)
{
  const Blocks blocks(block.View, this->BlockSize);
  return std::make_unique<SpanIndex>(
    saved ? ReadSpans(*saved, blocks) : blocks.CuttableSpans(executor),
    static_cast<fastcontour::SearchStructure>(this->SearchStructure), this->BlockSize, executor);
}

vtkIdType vtkSpanSpaceContourFilter::CountActiveCells(double value)
{
  vtkIdType count = 0;
  const bool done = this->VisitBlocks(
    [&](const Block& block, Executor& executor) { count += block.Counts(executor).Active(value); });
  return done ? count : 0;
}

vtkIdType vtkSpanSpaceContourFilter::CountCellsBelow(double value)
{
  vtkIdType count = 0;
  const bool done = this->VisitBlocks(
    [&](const Block& block, Executor& executor) { count += block.Counts(executor).Below(value); });
  return done ? count : 0;
}
