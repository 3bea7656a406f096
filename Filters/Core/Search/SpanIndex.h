// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpanIndex_h
#define fastcontour_SpanIndex_h

#include "Core/Index.h"
#include "Core/Search/ActiveList.h"

namespace fastcontour
{

/// Selects the blocks of cells (see Blocks) whose span an isovalue cuts.
class SpanIndex : public Index
{
public:
  /// `spans` are the CuttableSpans of the blocks with that edge.
  SpanIndex(std::vector<Span> spans, SearchStructure structure, int blockEdge, Executor& executor);

  Selection Select(const Grid& grid, double value, Executor& executor) override;
  void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const override;
  std::size_t MemorySize() const override
  {
    return this->Search->MemorySize() + this->Active.MemorySize();
  }

private:
  int BlockEdge;
  std::unique_ptr<SpanSearch> Search;
  ActiveList Active; // for a kd-tree
};

} // namespace fastcontour

#endif
