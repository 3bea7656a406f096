// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/Seeds.h"

#include "Core/Grid/Tiles.h"

namespace fastcontour
{

std::vector<SeedWord> PackSeeds(std::vector<Span> seeds)
{
  std::sort(
    seeds.begin(), seeds.end(), [](const Span& a, const Span& b) { return a.Item < b.Item; });
  std::vector<SeedWord> words;
  for (const Span& seed : seeds)
  {
    if (words.empty() || words.back().Word != seed.Item / 64)
    {
      words.push_back({ { seed.Item / 64, 0 }, {} });
    }
    words.back().Bits |= std::uint64_t{ 1 } << (seed.Item % 64);
    if (seed.CanBeCut())
    {
      words.back().Values.Grow(seed);
    }
  }
  return words;
}

CellPlace LocateSlot(const Grid& grid, Id slot)
{
  const auto place = static_cast<int>(slot % GroupPlaces);
  CellPlace found{};
  double corners = 0;
  const auto addCorner = [&](Id point, const Vec3& position)
  {
    found.Corner = point;
    found.Centre += position;
    ++corners;
  };
  if (const auto* lattice = std::get_if<Lattice>(&grid))
  {
    const Index3 cell = Tiles(*lattice).CellAt(slot);
    found.Cell = Flatten(cell, lattice->CellDimensions());
    for (const Id point : lattice->Corners(cell))
    {
      addCorner(point, lattice->Position(Unflatten(point, lattice->Dimensions)));
    }
  }
  else
  {
    const Mesh& mesh = std::get<Mesh>(grid);
    const Cluster& cluster = mesh.Topology->All[slot / GroupPlaces];
    found.Cell = mesh.CellId(cluster, place);
    mesh.Topology->ForEachPoint(
      cluster, place, [&](Id point) { addCorner(point, mesh.Points[point]); });
  }
  found.Centre = (1 / corners) * found.Centre;
  return found;
}

Surface CellCentres(
  const Grid& grid, const std::vector<Id>& slots, SurfaceOptions options, Executor& executor)
{
  options.Values = options.Normals = options.Gradients = false;
  Surface surface(options, Size(slots), { Size(slots), 0, 0 });
  const Primitives& vertices = surface.Cells[0];
  executor.ForEach(Size(slots), LightGrain,
    [&](Id i)
    {
      const CellPlace cell = LocateSlot(grid, slots[i]);
      surface.SetPoint(i, cell.Centre);
      surface.WithIdType([&](auto zero) { vertices.Connectivity.As<decltype(zero)>()[i] = i; });
      if (options.Crossings)
      {
        surface.Crossings.As<Crossing>()[i] = { cell.Corner, cell.Corner, 0 };
      }
      if (options.SourceCells)
      {
        vertices.SourceCells.As<Id>()[i] = cell.Cell;
      }
    });
  return surface;
}

} // namespace fastcontour
