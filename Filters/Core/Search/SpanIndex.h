// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpanIndex_h
#define fastcontour_SpanIndex_h

#include "Core/Search/ActiveList.h"
#include "Core/Search/Index.h"

/**
 * @file
 * Provides the index of the span-space method, which joins a search structure to a grid's bricks.
 */

namespace fastcontour
{

/// Builds a search structure of the given kind over `spans`, each of which must satisfy CanBeCut.
std::unique_ptr<SpanSearch> BuildSearch(
  SearchStructure structure, std::vector<Span> spans, Executor& executor);

/// Selects the bricks of cells (see Bricks) whose span an isovalue cuts.
class SpanIndex : public Index
{
public:
  /// Builds the index from `spans`, which are the CuttableSpans of the bricks of edge `brickEdge`.
  SpanIndex(std::vector<Span> spans, SearchStructure structure, int brickEdge, Executor& executor);

  Selection Select(const Grid& grid, double value, Executor& executor) override;
  void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const override;
  std::size_t MemorySize() const override
  {
    return this->Search->MemorySize() + this->Active.MemorySize();
  }

private:
  int BrickEdge;
  std::unique_ptr<SpanSearch> Search;
  const KdTree* Tree = nullptr; // the same as Search, if that is a kd-tree
  ActiveList Active;            // the last answer; used only with a kd-tree
};

} // namespace fastcontour

#endif
