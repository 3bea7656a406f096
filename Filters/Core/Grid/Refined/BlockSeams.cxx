// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Refined/BlockSeams.h"

#include "Core/Base/Hash.h"

namespace fastcontour
{
namespace
{

/// Returns the box with `before` and `after` more indices along each of the first `axes` axes.
IndexBox GrownAlong(int axes, IndexBox box, Id before, Id after)
{
  for (int a = 0; a < axes; ++a)
  {
    box.Begin[a] -= before;
    box.End[a] += after;
  }
  return box;
}

/// Sets the entries in `box` of an array of `size` to `value`.
template <typename T>
void FillBox(std::vector<T>& array, const Index3& size, const IndexBox& box, T value)
{
  if (IndexBox rows = box; !box.IsEmpty())
  {
    rows.End[0] = rows.Begin[0] + 1;
    rows.ForEach([&](const Index3& first)
      { std::fill_n(&array[Flatten(first, size)], box.Size()[0], value); });
  }
}

/// Adds the dual cells round one vertex of a block after another.
class DualSeamBuilder
{
public:
  DualSeamBuilder(const Levels& levels, Id block, const std::vector<CellKind>& kinds)
    : Cells(levels.Dimension, levels.IsMirrored())
    , Grid(levels)
    , Number(block)
    , Placed(levels.Blocks[block])
    , Kinds(kinds)
  {
    this->Blocks.fill(-1);
  }

  /// Adds the dual cells of the block's point that has those indices, if they are this block's.
  void AddVertex(const Index3& point)
  {
    const int dimension = this->Grid.Dimension;
    const Index3 vertex = this->Placed.PointAt(point);
    std::array<Index3, 8> cells{};
    unsigned present = 0;
    Id owner = -1;
    for (int octant = 0; octant < 1 << dimension; ++octant)
    {
      cells[octant] = this->Grid.UnitBeside(point, octant);
      if (this->Counts(cells[octant]))
      {
        this->Blocks[octant] = this->Number;
        owner = Flatten(cells[octant], this->Placed.Cells);
        present |= 1U << octant;
        continue;
      }
      const Index3 unit = this->Grid.UnitBeside(vertex, octant);
      const Id block = this->Blocks[octant] = this->Grid.BlockAt(unit, this->Blocks[octant]);
      if (block >= 0 && this->Grid.Outranks(block, this->Number))
      {
        return;
      }
      if (block >= 0)
      {
        cells[octant] = this->Grid.Blocks[block].CellAt(unit);
        present |= 1U << octant;
      }
    }
    for (const DualCell& dual : DualCellsAt(dimension, owner < 0 ? 0 : present))
    {
      SeamBuilder::Cell corners{};
      for (int c = 0; c < 1 << dimension; ++c)
      {
        corners[c] = this->FindCorner(dual[c], cells[dual[c].Octant], vertex);
      }
      if (present != 0xFF || !this->AddAlongCrease(corners, cells, vertex, owner))
      {
        this->Cells.AddCell(corners, owner);
      }
    }
  }

  SeamBuilder Cells;

private:
  /// Returns whether the block has a cell with those indices, and that cell counts.
  bool Counts(const Index3& cell) const
  {
    return IndexBox{ {}, this->Placed.Cells }.Holds(cell) &&
      this->Kinds[Flatten(cell, this->Placed.Cells)] != CellKind::Unused;
  }

  /**
   * Adds a dual cell if it lies on a crease, and returns whether it does. A crease is an edge that
   * three coarse cells share with a row of three or more fine ones.
   *
   * The faces across a crease all have the same two edges between the coarse cells, so the surface
   * could run between those more than once, and pinch. Here each face is cut along its diagonal,
   * and the corner that is cut off gets a cell at each end of the crease only.
   */
  bool AddAlongCrease(const SeamBuilder::Cell& corners, const std::array<Index3, 8>& cells,
    const Index3& vertex, Id owner)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const int along = 1 << axis;
      const int u = 1 << (axis + 1) % 3;
      const int v = 1 << (axis + 2) % 3;
      for (const int fine : { 0, u, v, u | v })
      {
        const int opposite = fine ^ u ^ v;
        const std::array coarse{ fine ^ u, fine ^ v, opposite };
        const auto spans = [&](int octant) { return corners[octant] == corners[octant | along]; };
        if (!std::all_of(coarse.begin(), coarse.end(), spans) || spans(fine) ||
          corners[opposite] == corners[fine ^ u] || corners[opposite] == corners[fine ^ v])
        {
          continue;
        }
        const auto endsAt = [&](int side)
        {
          const auto faceOf = [&](int octant)
          {
            const PlacedBlock& block = this->Grid.Blocks[this->Blocks[octant]];
            return block.PointAt(cells[octant])[axis] + side * block.Step[axis];
          };
          const int last = fine | side * along;
          Index3 end = vertex;
          end[axis] = faceOf(last);
          return this->Grid.BlockAt(this->Grid.UnitBeside(end, last), -1) < 0 ||
            std::any_of(
              coarse.begin(), coarse.end(), [&](int o) { return faceOf(o) == end[axis]; });
        };
        const std::array isEnd{ endsAt(0), endsAt(1) };
        if (isEnd[0] && isEnd[1])
        {
          return false;
        }
        SeamBuilder::Cell tetrahedron = corners;
        tetrahedron[opposite] = tetrahedron[opposite | along] = corners[fine ^ u];
        this->Cells.AddCell(tetrahedron, owner);
        for (int side = 0; side < 2; ++side)
        {
          SeamBuilder::Cell sliver{}; // between the whole face and the tetrahedron's
          for (const int o : { 0, u, v, u | v })
          {
            sliver[o | side * along] = corners[o | side * along];
            sliver[o | (1 - side) * along] = tetrahedron[o | side * along];
          }
          if (isEnd[side])
          {
            this->Cells.AddCell(sliver, owner);
          }
        }
        return true;
      }
    }
    return false;
  }

  std::int32_t FindCorner(const DualCorner& corner, const Index3& cell, const Index3& vertex)
  {
    const Id number = this->Blocks[corner.Octant];
    const PlacedBlock& block = this->Grid.Blocks[number];
    const Index3 position = corner.Position(block.CentreOf(cell), vertex);
    const Id id = Flatten(cell, block.Cells);
    return this->Cells.FindPoint(position, HashNumber(HashNumber(number) + id),
      [&] { return ProbeAt(this->Grid, number, cell, position); });
  }

  const Levels& Grid;
  Id Number;
  const PlacedBlock& Placed;
  const std::vector<CellKind>& Kinds;
  std::array<Id, 8> Blocks{}; // in each octant of the last vertex, or -1
};

} // namespace

Probe ProbeAt(const Levels& levels, Id block, const Index3& cell, const Index3& position)
{
  const PlacedBlock& placed = levels.Blocks[block];
  const Index3 low = placed.PointAt(cell);
  Probe probe{ Flatten(cell, placed.Cells), static_cast<std::int32_t>(block), {} };
  for (int a = 0; a < levels.Dimension; ++a)
  {
    probe.At[a] = static_cast<float>(position[a] - low[a]) / static_cast<float>(placed.Step[a]);
  }
  return probe;
}

std::vector<CellKind> ClassifyCells(const Levels& levels, Id block)
{
  const PlacedBlock& placed = levels.Blocks[block];
  const IndexBox own = placed.CellsIn(placed.Own);
  std::vector<CellKind> kinds(IndexBox{ {}, placed.Cells }.Volume(), CellKind::Unused);
  FillBox(kinds, placed.Cells, own, CellKind::Border);
  FillBox(kinds, placed.Cells, GrownAlong(levels.Dimension, own, -1, -1), CellKind::Inner);
  for (const Id cover : placed.Covers)
  {
    const IndexBox hidden = placed.CellsIn(levels.Blocks[cover].Own);
    FillBox(kinds, placed.Cells, hidden.Grown(1, 1).Within(own), CellKind::Border);
  }
  for (const Id cover : placed.Covers)
  {
    FillBox(kinds, placed.Cells, placed.CellsIn(levels.Blocks[cover].Own), CellKind::Unused);
  }
  return kinds;
}

Seam BuildDualSeam(const Levels& levels, Id block, const std::vector<CellKind>& kinds)
{
  const PlacedBlock& placed = levels.Blocks[block];
  if (placed.Own.IsEmpty())
  {
    return {};
  }
  // The seam's vertices are on the surface of the block, or on that of a block that covers it.
  const int axes = levels.Dimension;
  const IndexBox points = GrownAlong(axes, { {}, placed.Cells }, 0, 1);
  std::vector<std::uint8_t> isOnSeam(points.Volume());
  const auto mark = [&](const IndexBox& units, bool inside)
  {
    const IndexBox cells = placed.CellsIn(units);
    FillBox<std::uint8_t>(isOnSeam, points.End,
      inside ? GrownAlong(axes, cells, -1, 0) : GrownAlong(axes, cells, 0, 1), inside ? 0 : 1);
  };
  mark(placed.Own, false);
  mark(placed.Own, true);
  for (const bool inside : { false, true })
  {
    for (const Id cover : placed.Covers)
    {
      mark(levels.Blocks[cover].Own, inside);
    }
  }
  DualSeamBuilder builder(levels, block, kinds);
  points.ForEach(
    [&, next = isOnSeam.begin()](const Index3& point) mutable
    {
      if (*next++ != 0)
      {
        builder.AddVertex(point);
      }
    });
  return builder.Cells.Finish([&](const Index3& position) { return levels.ToWorld(position); });
}

} // namespace fastcontour
