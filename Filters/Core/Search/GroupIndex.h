// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GroupIndex_h
#define fastcontour_GroupIndex_h

#include "Core/Search/SpanIndex.h"

/**
 * @file
 * Tells where in space each group of cells (a tile or a cluster) lies, for searches that go by
 * position as well as by value.
 */

namespace fastcontour
{

/// Holds the bounding box of each tile or cluster, in world coordinates.
class GroupBoxes
{
public:
  GroupBoxes(const Grid& grid, Executor& executor);

  /// Returns a box round one group, wide enough to hold the group's surface even after rounding.
  Box BoxOf(const Grid& grid, Id group) const;

  std::size_t MemorySize() const { return Bytes(this->Boxes); }

private:
  /// The box of each group. This is empty for an image or a rectilinear grid, which can move
  /// without getting a new index, and whose boxes are cheap to work out.
  std::vector<Box> Boxes;
};

/// A span-space index whose bricks are whole tiles or clusters, together with their boxes.
class GroupIndex
  : public SpanIndex
  , public GroupBoxes
{
public:
  /// Builds an interval tree over `spans`, which are the CuttableSpans of the grid's groups.
  GroupIndex(const Grid& grid, std::vector<Span> spans, Executor& executor);

  std::size_t MemorySize() const override
  {
    return SpanIndex::MemorySize() + GroupBoxes::MemorySize();
  }
};

} // namespace fastcontour

#endif
