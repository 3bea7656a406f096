// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/GroupIndex.h"

#include "Core/Grid/Lattice/Tiles.h"

namespace fastcontour
{
namespace
{

/// Returns the box round the points of a tile.
Box TileBox(const Lattice& lattice, Id tile)
{
  const IndexBox cells = Tiles(lattice).CellsOf(tile);
  // On a grid with straight axes, the corners are enough.
  const Index3 stride = lattice.IsCurvilinear() ? Index3{ 1, 1, 1 } : cells.Size();
  IndexBox steps{ {}, {} };
  for (int a = 0; a < 3; ++a)
  {
    steps.End[a] = lattice.Dimensions[a] == 1 ? 1 : cells.Size()[a] / stride[a] + 1;
  }
  Box box;
  steps.ForEach(
    [&](Index3 sample)
    {
      for (int a = 0; a < 3; ++a)
      {
        sample[a] = cells.Begin[a] + sample[a] * stride[a];
      }
      box.Grow(lattice.Position(sample));
    });
  return box;
}

/// Returns the box round the points of a cluster, with a margin round each general cell.
Box ClusterBox(const Mesh& mesh, const Cluster& cluster)
{
  Box box;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    box.Grow(mesh.Points[mesh.Topology->Points[cluster.FirstPoint + p]]);
  }
  for (int place = 0; cluster.Kind == Shape::General && place < cluster.CellCount; ++place)
  {
    Box cell;
    mesh.Topology->ForEachPoint(cluster, place, [&](Id point) { cell.Grow(mesh.Points[point]); });
    box.Grow(cell.Widened(0.25 * cell.Diagonal())); // a curved cell bulges past its nodes
  }
  return box;
}

} // namespace

GroupIndex::GroupIndex(const Grid& grid, std::vector<Span> spans, Executor& executor)
  : SpanIndex(std::move(spans), SearchStructure::IntervalTree, 0, executor)
  , GroupBoxes(grid, executor)
{
}

GroupBoxes::GroupBoxes(const Grid& grid, Executor& executor)
{
  const auto* lattice = std::get_if<Lattice>(&grid);
  const auto* mesh = std::get_if<Mesh>(&grid);
  this->Boxes.resize(
    mesh ? Size(mesh->Topology->All) : (lattice->IsCurvilinear() ? Tiles(*lattice).Count() : 0));
  executor.ForEach(Size(this->Boxes), 64,
    [&](Id group)
    {
      this->Boxes[group] =
        mesh ? ClusterBox(*mesh, mesh->Topology->All[group]) : TileBox(*lattice, group);
    });
}

Box GroupBoxes::BoxOf(const Grid& grid, Id group) const
{
  const Box box =
    this->Boxes.empty() ? TileBox(std::get<Lattice>(grid), group) : this->Boxes[group];
  return box.Widened(1e-6 * (Length(box.Low) + Length(box.High)));
}

} // namespace fastcontour
