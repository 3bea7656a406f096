// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/Seeds.h"

#include "Core/Grid/Lattice/Tiles.h"

namespace fastcontour
{
namespace
{

/// Returns a bit for each of the 64 slots of a word that holds a cell of the grid.
std::uint64_t CellsOfWord(const Grid& grid, Id word)
{
  const Id group = word / 64;
  const auto first = static_cast<int>(word % 64 * 64);
  if (const auto* mesh = std::get_if<Mesh>(&grid))
  {
    const int count = mesh->Topology->All[group].CellCount - first;
    return count >= 64 ? ~std::uint64_t{ 0 } : (std::uint64_t{ 1 } << std::max(count, 0)) - 1;
  }
  const Index3 size = Tiles(std::get<Lattice>(grid)).CellsOf(group).Size();
  std::uint64_t cells = 0;
  for (int row = 0; row < 4; ++row)
  {
    const Index3 start = IndexAt({}, first + 16 * row);
    const bool exists = start[1] < size[1] && start[2] < size[2];
    cells |= (exists ? (std::uint64_t{ 1 } << size[0]) - 1 : 0) << (16 * row);
  }
  return cells;
}

} // namespace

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
      addCorner(point, lattice->Position(lattice->SampleIndex(point)));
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

std::vector<SeedWord> ReadSeeds(RecordReader& reader, const Grid& grid)
{
  static_assert(sizeof(SeedWord) == 32, "seeds are written as they are");
  const auto* mesh = std::get_if<Mesh>(&grid);
  const Id groups = mesh ? Size(mesh->Topology->All) : Tiles(std::get<Lattice>(grid)).Count();
  std::vector<SeedWord> seeds = reader.Read<SeedWord>();
  for (const SeedWord& seed : seeds)
  {
    Expect(
      seed.Word >= 0 && seed.Group() < groups && (seed.Bits & ~CellsOfWord(grid, seed.Word)) == 0);
  }
  return seeds;
}

} // namespace fastcontour
