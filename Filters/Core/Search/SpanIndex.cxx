// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/SpanIndex.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/Bricks.h"
#include "Core/Search/IntervalTree.h"
#include "Core/Search/SpanBins.h"
#include "Core/Store/Records.h"

namespace fastcontour
{

std::unique_ptr<SpanSearch> BuildSearch(
  SearchStructure structure, std::vector<Span> spans, Executor& executor)
{
  switch (structure)
  {
    case SearchStructure::KdTree:
      return std::make_unique<KdTree>(std::move(spans), executor);
    case SearchStructure::IntervalTree:
      return std::make_unique<IntervalTree>(std::move(spans), executor);
    default:
      return std::make_unique<SpanBins>(std::move(spans), executor);
  }
}

SpanIndex::SpanIndex(
  std::vector<Span> spans, SearchStructure structure, int brickEdge, Executor& executor)
  : BrickEdge(brickEdge)
{
  if (structure == SearchStructure::KdTree)
  {
    auto tree = std::make_unique<KdTree>(std::move(spans), executor);
    this->Tree = tree.get();
    this->Search = std::move(tree);
  }
  else
  {
    this->Search = BuildSearch(structure, std::move(spans), executor);
  }
}

Selection SpanIndex::Select(const Grid& grid, double value, Executor& /*executor*/)
{
  std::vector<Id> bricks;
  if (this->Tree)
  {
    bricks = this->Active.MoveTo(*this->Tree, value);
  }
  else
  {
    this->Search->Find(value, bricks);
    SortNumbers(bricks);
  }
  return Bricks(grid, this->BrickEdge).Select(bricks);
}

void SpanIndex::Save(const Grid& grid, RecordWriter& writer, Executor& executor) const
{
  writer.Write(Bricks(grid, this->BrickEdge).CuttableSpans(executor));
}

} // namespace fastcontour
