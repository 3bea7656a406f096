// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/CellOrder.h"

#include "Core/Base/Sort.h"

#include <string>

namespace fastcontour
{
namespace
{

/// Puts two zeros before each of the low 21 bits.
std::uint64_t Spread(std::uint64_t x)
{
  x = (x | x << 32) & 0x001F00000000FFFF;
  x = (x | x << 16) & 0x001F0000FF0000FF;
  x = (x | x << 8) & 0x100F00F00F00F00F;
  x = (x | x << 4) & 0x10C30C30C30C30C3;
  return (x | x << 2) & 0x1249249249249249;
}

/// Each point's position along the curve.
std::vector<std::uint32_t> RankPoints(const Coordinates& points, Id count, Executor& executor)
{
  Box box;
  for (Id p = 0; p < count; ++p)
  {
    box.Grow(points[p]);
  }
  const Vec3 size = box.High - box.Low;
  constexpr double last = (1 << 21) - 1;
  const double scale = last / std::max({ size[0], size[1], size[2] });

  // The id takes the place of the code's finest bits.
  const std::uint64_t idMask = (std::uint64_t{ 1 } << BitsFor(count)) - 1;
  std::vector<std::uint64_t> keys(count);
  executor.ForEach(count, LightGrain,
    [&](Id p)
    {
      const Vec3 scaled = scale * (points[p] - box.Low);
      std::uint64_t code = 0;
      for (int a = 0; a < 3; ++a)
      {
        code |= Spread(scaled[a] > 0 ? static_cast<Id>(std::min(scaled[a], last)) : 0) << (a + 1);
      }
      keys[p] = (code & ~idMask) | p;
    });
  SortNumbers(keys);
  std::vector<std::uint32_t> ranks(count);
  executor.ForEach(count, LightGrain,
    [&](Id rank) { ranks[keys[rank] & idMask] = static_cast<std::uint32_t>(rank); });
  return ranks;
}

/// What is wrong with a cell, if anything.
std::string FaultOf(const CellList& cells, Id cell)
{
  const Id begin = cells.Start(cell);
  const Id end = cells.Start(cell + 1);
  if (begin < 0 || end < begin || end > cells.Connectivity.Count)
  {
    return "has offsets outside the connectivity array";
  }
  const Shape shape = cells.ShapeOf(cell);
  if (shape < Shape::Other && end - begin != CornerCount(shape))
  {
    return "has " + std::to_string(end - begin) + " points, but its type takes " +
      std::to_string(CornerCount(shape));
  }
  for (Id i = begin; i < end; ++i)
  {
    const Id point = cells.Connectivity[i];
    if (point < 0 || point >= cells.PointCount)
    {
      return "has point id " + std::to_string(point) + ", out of range for a mesh of " +
        std::to_string(cells.PointCount) + " points";
    }
  }
  return {};
}

} // namespace

std::vector<std::uint64_t> OrderCells(
  const CellList& cells, const Coordinates& points, Executor& executor)
{
  CheckMeshSize(std::max(cells.Count, cells.PointCount));
  const std::vector<std::uint32_t> ranks = RankPoints(points, cells.PointCount, executor);
  const int coarsening = std::max(0, BitsFor(cells.PointCount) - 28);

  std::vector<std::uint64_t> entries(cells.Count);
  std::vector<Id> faults(CeilDiv(cells.Count, LightGrain), -1);
  executor.ForRanges(cells.Count, LightGrain,
    [&](Id begin, Id end)
    {
      for (Id cell = begin; cell < end; ++cell)
      {
        if (!FaultOf(cells, cell).empty())
        {
          faults[begin / LightGrain] = cell;
          return;
        }
        std::uint32_t rank = std::numeric_limits<std::uint32_t>::max();
        for (Id i = cells.Start(cell), last = cells.Start(cell + 1); i < last; ++i)
        {
          rank = std::min(rank, ranks[cells.Connectivity[i]]);
        }
        const bool pointless = rank == std::numeric_limits<std::uint32_t>::max();
        entries[cell] = static_cast<std::uint64_t>(pointless ? Shape::None : cells.ShapeOf(cell))
            << 60 |
          std::uint64_t{ (rank >> coarsening) & 0x0FFFFFFF } << 32 | cell;
      }
    });
  for (const Id cell : faults)
  {
    if (cell >= 0)
    {
      throw BadCell(cell, FaultOf(cells, cell));
    }
  }
  SortNumbers(entries);
  entries.erase(std::partition_point(entries.begin(), entries.end(),
                  [](std::uint64_t entry) { return ShapeOfEntry(entry) != Shape::None; }),
    entries.end());
  return entries;
}

} // namespace fastcontour
