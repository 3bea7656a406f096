// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GroupIndex_h
#define fastcontour_GroupIndex_h

#include "Core/Search/SpanIndex.h"

namespace fastcontour
{

/// The box that each tile or cluster takes up in the world.
class GroupBoxes
{
public:
  GroupBoxes(const Grid& grid, Executor& executor);

  /// It holds the group's surface, after rounding too.
  Box BoxOf(const Grid& grid, Id group) const;

  std::size_t MemorySize() const { return Bytes(this->Boxes); }

private:
  std::vector<Box> Boxes; // empty for grids that can move with no new index, whose boxes are cheap
};

/// Span space over whole tiles or clusters, with their boxes.
class GroupIndex
  : public SpanIndex
  , public GroupBoxes
{
public:
  GroupIndex(const Grid& grid, std::vector<Span> spans, Executor& executor);

  std::size_t MemorySize() const override
  {
    return SpanIndex::MemorySize() + GroupBoxes::MemorySize();
  }
};

} // namespace fastcontour

#endif
