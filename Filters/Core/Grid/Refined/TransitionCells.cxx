// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Refined/BlockSeams.h"

/**
 * @file
 * Builds a block's seam for point data. BuildTransitionSeam is declared in BlockSeams.h.
 *
 * A face or an edge is divided, level by level, for as long as a finer block touches its inside.
 * That rule asks nothing of the cell that it is applied for, so neighbours divide alike.
 */

namespace fastcontour
{
namespace
{

/// Adds one Border cell of a block after another. Its boxes of units are closed, and may be flat.
class TransitionBuilder
{
public:
  TransitionBuilder(const Levels& levels, Id block, const std::vector<CellKind>& kinds)
    : Cells(levels.Dimension, levels.IsMirrored())
    , Grid(levels)
    , Number(block)
    , Placed(levels.Blocks[block])
    , Kinds(kinds)
  {
  }

  void AddCell(const Index3& cell)
  {
    const int dimension = this->Grid.Dimension;
    const IndexBox box{ this->Placed.PointAt(cell),
      this->Placed.PointAt({ cell[0] + 1, cell[1] + 1, cell[2] + 1 }) };
    this->Owner = Flatten(cell, this->Placed.Cells);
    this->Finer.clear();
    for (const Id other : this->Placed.Finer)
    {
      if (!box.Grown(1, 1).Within(this->Grid.Blocks[other].Own).IsEmpty())
      {
        this->Finer.push_back(other);
      }
    }
    if (this->Finer.empty() || dimension == 1)
    {
      SeamBuilder::Cell corners{};
      for (int c = 0; c < 1 << dimension; ++c)
      {
        corners[c] = this->PointAt({ ((c & 1) != 0 ? box.End : box.Begin)[0],
          ((c & 2) != 0 ? box.End : box.Begin)[1], ((c & 4) != 0 ? box.End : box.Begin)[2] });
      }
      this->Cells.AddCell(corners, this->Owner);
      return;
    }
    this->Apex = this->PointAt(this->MiddleOf(box));
    if (dimension == 2)
    {
      const std::vector<std::int32_t> ring = this->RingRound(box, 0, 1, this->Placed.Level);
      for (Id i = 0; i < Size(ring); ++i)
      {
        this->Cells.AddCell(
          { ring[i], ring[(i + 1) % Size(ring)], this->Apex, this->Apex }, this->Owner);
      }
      return;
    }
    for (int a = 0; a < 3; ++a)
    {
      IndexBox low = box;
      IndexBox high = box;
      low.End[a] = box.Begin[a];
      high.Begin[a] = box.End[a];
      this->AddFace(low, (a + 1) % 3, (a + 2) % 3, this->Placed.Level);
      this->AddFace(high, (a + 2) % 3, (a + 1) % 3, this->Placed.Level);
    }
  }

  SeamBuilder Cells;

private:
  Index3 MiddleOf(const IndexBox& box) const
  {
    Index3 middle{};
    for (int a = 0; a < this->Grid.Dimension; ++a)
    {
      middle[a] = (box.Begin[a] + box.End[a]) / 2;
    }
    return middle;
  }

  /// Does as Levels::BlockAt does, but knows this block's cells, and the last other block.
  Id BlockAt(const Index3& unit)
  {
    if (this->Placed.Own.Holds(unit) &&
      this->Kinds[Flatten(this->Placed.CellAt(unit), this->Placed.Cells)] != CellKind::Unused)
    {
      return this->Number;
    }
    const Id block = this->Grid.BlockAt(unit, this->LastOther);
    this->LastOther = block < 0 ? this->LastOther : block;
    return block;
  }

  /// Returns the point at a position. It takes its values from the best block that touches it.
  std::int32_t PointAt(const Index3& position)
  {
    return this->Cells.FindPoint(position, 0,
      [&]
      {
        Id best = -1;
        Index3 bestUnit{};
        for (int octant = 0; octant < 1 << this->Grid.Dimension; ++octant)
        {
          const Index3 unit = this->Grid.UnitBeside(position, octant);
          const Id block = this->BlockAt(unit);
          if (block >= 0 && (best < 0 || this->Grid.Outranks(block, best)))
          {
            best = block;
            bestUnit = unit;
          }
        }
        return ProbeAt(this->Grid, best, this->Grid.Blocks[best].CellAt(bestUnit), position);
      });
  }

  /// Returns whether a face or an edge of a cell of `level` is divided.
  bool IsDivided(const IndexBox& part, int level) const
  {
    return std::any_of(this->Finer.begin(), this->Finer.end(),
      [&](Id number)
      {
        const PlacedBlock& block = this->Grid.Blocks[number];
        const Index3 shared =
          RoundedOutwards(block.Own, this->Grid.Steps[level]).Within(part).Size();
        bool touches = block.Level > level;
        for (int a = 0; a < 3; ++a)
        {
          touches = touches && shared[a] >= std::min<Id>(part.Size()[a], 1);
        }
        return touches;
      });
  }

  /// Appends the points of the edge along `axis` between two positions, all but the last.
  void AppendEdge(Index3 from, Id to, int axis, int level, std::vector<std::int32_t>& ring)
  {
    IndexBox edge{ from, from };
    (to > from[axis] ? edge.End : edge.Begin)[axis] = to;
    if (!this->IsDivided(edge, level))
    {
      ring.push_back(this->PointAt(from));
      return;
    }
    const Id step = (to > from[axis] ? 1 : -1) * this->Grid.Steps[level + 1][axis];
    for (; from[axis] != to; from[axis] += step)
    {
      this->AppendEdge(from, from[axis] + step, axis, level + 1, ring);
    }
  }

  /// Returns the points round a rectangle, turning from the axis `u` to the axis `v`.
  std::vector<std::int32_t> RingRound(const IndexBox& face, int u, int v, int level)
  {
    std::vector<std::int32_t> ring;
    Index3 corner = face.Begin;
    for (const auto& [axis, to] : { std::pair(u, face.End[u]), std::pair(v, face.End[v]),
           std::pair(u, face.Begin[u]), std::pair(v, face.Begin[v]) })
    {
      this->AppendEdge(corner, to, axis, level, ring);
      corner[axis] = to;
    }
    return ring;
  }

  /// Joins a face to the Apex, which lies on the side that u × v points to.
  void AddFace(const IndexBox& face, int u, int v, int level)
  {
    if (this->IsDivided(face, level))
    {
      const Index3& step = this->Grid.Steps[level + 1];
      IndexBox part = face;
      for (part.Begin[v] = face.Begin[v]; part.Begin[v] < face.End[v]; part.Begin[v] += step[v])
      {
        for (part.Begin[u] = face.Begin[u]; part.Begin[u] < face.End[u]; part.Begin[u] += step[u])
        {
          part.End[u] = part.Begin[u] + step[u];
          part.End[v] = part.Begin[v] + step[v];
          this->AddFace(part, u, v, level + 1);
        }
      }
      return;
    }
    const std::vector<std::int32_t> ring = this->RingRound(face, u, v, level);
    const std::int32_t apex = this->Apex;
    if (ring.size() == 4)
    {
      this->Cells.AddCell(
        { ring[0], ring[1], ring[3], ring[2], apex, apex, apex, apex }, this->Owner);
      return;
    }
    const std::int32_t middle = this->PointAt(this->MiddleOf(face));
    for (Id i = 0; i < Size(ring); ++i)
    {
      this->Cells.AddCell(
        { ring[i], ring[(i + 1) % Size(ring)], middle, middle, apex, apex, apex, apex },
        this->Owner);
    }
  }

  const Levels& Grid;
  Id Number;
  const PlacedBlock& Placed;
  const std::vector<CellKind>& Kinds;
  Id LastOther = -1;

  ///@{
  /// These describe the current cell.
  Id Owner = 0;
  std::int32_t Apex = 0;
  std::vector<Id> Finer; // the finer blocks that touch it
  ///@}
};

} // namespace

Seam BuildTransitionSeam(const Levels& levels, Id block, const std::vector<CellKind>& kinds)
{
  TransitionBuilder builder(levels, block, kinds);
  IndexBox{ {}, levels.Blocks[block].Cells }.ForEach(
    [&, kind = kinds.begin()](const Index3& cell) mutable
    {
      if (*kind++ == CellKind::Border)
      {
        builder.AddCell(cell);
      }
    });
  return builder.Cells.Finish([&](const Index3& position) { return levels.ToWorld(position); });
}

} // namespace fastcontour
