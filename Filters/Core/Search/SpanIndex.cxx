// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/SpanIndex.h"

#include "Core/Grid/Blocks.h"
#include "Core/Sort.h"
#include "Core/Store/Records.h"

namespace fastcontour
{

SpanIndex::SpanIndex(
  std::vector<Span> spans, SearchStructure structure, int blockEdge, Executor& executor)
  : BlockEdge(blockEdge)
  , Search(SpanSearch::Build(structure, std::move(spans), executor))
{
}

Selection SpanIndex::Select(const Grid& grid, double value, Executor& /*executor*/)
{
  std::vector<Id> blocks;
  if (const auto* tree = dynamic_cast<const KdTree*>(this->Search.get()))
  {
    blocks = this->Active.MoveTo(*tree, value);
  }
  else
  {
    this->Search->Find(value, blocks);
    SortNumbers(blocks);
  }
  return Blocks(grid, this->BlockEdge).Select(blocks);
}

void SpanIndex::Save(const Grid& grid, RecordWriter& writer, Executor& executor) const
{
  writer.Write(Blocks(grid, this->BlockEdge).CuttableSpans(executor));
}

} // namespace fastcontour
