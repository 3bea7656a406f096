// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Octree_h
#define fastcontour_Octree_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Lattice/Tiles.h"

namespace fastcontour
{

/**
 * A min/max octree whose leaves are a lattice's tiles. Each node has the range of the samples under
 * it, so a walk can skip the nodes that no isovalue cuts.
 *
 * Below a tile, the bits of its crossed cells are cheap to compute and exact, so they stand in for
 * further levels.
 */
class Octree
{
public:
  struct Node
  {
    int Height; // 0 for a tile
    Index3 At;  // its position among the nodes of that height
  };

  /// Builds the tree from `spans`, which has the range of each tile that some isovalue can cut.
  Octree(const Lattice& lattice, const std::vector<Span>& spans);

  /// Returns the spans that the tree was built from.
  std::vector<Span> Spans() const;

  Node Root() const { return { static_cast<int>(this->Levels.size()) - 1, {} }; }
  Id TileOf(const Node& leaf) const { return Flatten(leaf.At, this->Levels[0].Counts); }

  IndexBox CellsOf(const Node& node) const
  {
    return IndexBox::Cube(node.At, Id{ TileEdge } << node.Height, this->Cells);
  }

  const Interval& RangeOf(const Node& node) const
  {
    const Level& level = this->Levels[node.Height];
    return level.Ranges[Flatten(node.At, level.Counts)];
  }

  /// Returns whether any of the isovalues cuts the node's range.
  bool IsCut(const Node& node, const std::vector<double>& values) const
  {
    return std::any_of(
      values.begin(), values.end(), [&](double v) { return this->RangeOf(node).IsCutBy(v); });
  }

  /**
   * Calls `visit(child)` for a node's children, from front to back, until a call returns true.
   * Returns whether one did. `startsLow(axis, sample)` must tell whether the front lies on the
   * lower side of the layer of samples with that index.
   */
  template <typename StartsLow, typename Visit>
  bool AnyChild(const Node& node, StartsLow&& startsLow, Visit&& visit) const
  {
    const Index3& counts = this->Levels[node.Height - 1].Counts;
    int flip = 0;
    for (int a = 0; a < 3; ++a)
    {
      const Id split = (2 * node.At[a] + 1) * (Id{ TileEdge } << (node.Height - 1));
      flip |= (split < this->Cells[a] && !startsLow(a, split)) << a;
    }
    for (const int order : { 0, 1, 2, 4, 3, 5, 6, 7 })
    {
      const int c = order ^ flip;
      const Index3 at{ 2 * node.At[0] + (c & 1), 2 * node.At[1] + ((c >> 1) & 1),
        2 * node.At[2] + (c >> 2) };
      if (at[0] < counts[0] && at[1] < counts[1] && at[2] < counts[2] &&
        visit(Node{ node.Height - 1, at }))
      {
        return true;
      }
    }
    return false;
  }

  /**
   * Selects the whole tiles that `value` cuts. `wanted` is called with the cells of each node on
   * the way, and the tiles under a node for which it returns false are left out.
   */
  Selection Select(double value, const std::function<bool(const IndexBox&)>& wanted) const;

  std::size_t MemorySize() const;

private:
  /// The nodes of one height: how many there are along each axis, and their ranges, x fastest.
  struct Level
  {
    Index3 Counts;
    std::vector<Interval> Ranges;
  };

  Index3 Cells;              // how many cells the lattice has along each axis
  std::vector<Level> Levels; // from the tiles up
};

} // namespace fastcontour

#endif
