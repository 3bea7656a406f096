// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GroupIndex_h
#define fastcontour_GroupIndex_h

#include "Core/Search/SpanIndex.h"

namespace fastcontour
{

/// Span space over whole tiles or clusters, with the box that each takes up in the world.
class GroupIndex : public SpanIndex
{
public:
  GroupIndex(const Grid& grid, Executor& executor);
  GroupIndex(const Grid& grid, std::vector<Span> spans, Executor& executor);

  /// It holds the group's surface, after rounding too.
  Box BoxOf(const Grid& grid, Id group) const;

  std::size_t MemorySize() const override { return SpanIndex::MemorySize() + Bytes(this->Boxes); }

private:
  std::vector<Box> Boxes; // empty for grids that can move with no new index, whose boxes are cheap
};

} // namespace fastcontour

#endif
