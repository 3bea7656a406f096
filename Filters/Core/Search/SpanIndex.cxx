// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/SpanIndex.h"

#include "Core/Grid/Blocks.h"
#include "Core/Sort.h"

namespace fastcontour
{

SpanIndex::SpanIndex(const Grid& grid, SearchStructure structure, int blockEdge, Executor& executor)
  : BlockEdge(blockEdge)
  , Search(SpanSearch::Build(structure, Blocks(grid, blockEdge).CuttableSpans(executor), executor))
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

} // namespace fastcontour
