// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/CellOrder.h"

#include "Core/Base/Bits.h"
#include "Core/Base/Sort.h"

#include <string>

namespace fastcontour
{
namespace
{

/// Returns each point's rank along the Morton curve, as 32-bit integers.
Buffer RankPoints(const Coordinates& points, Id count, Executor& executor)
{
  std::vector<Box> boxes(CeilDiv(count, LightGrain));
  executor.ForRanges(count, LightGrain,
    [&](Id begin, Id end)
    {
      Box own;
      for (Id p = begin; p < end; ++p)
      {
        own.Grow(points[p]);
      }
      boxes[begin / LightGrain] = own;
    });
  Box box;
  for (const Box& taskBox : boxes)
  {
    if (!taskBox.IsEmpty())
    {
      box.Grow(taskBox.Low);
      box.Grow(taskBox.High);
    }
  }
  const Vec3 size = box.High - box.Low;
  constexpr double last = (1 << 21) - 1;
  const double scale = last / std::max({ size[0], size[1], size[2] });

  // The point's id replaces the code's finest bits.
  const std::uint64_t idMask = (std::uint64_t{ 1 } << BitsFor(count)) - 1;
  Buffer keys = Buffer::Of<std::uint64_t>(count);
  executor.ForEach(count, LightGrain,
    [&](Id p)
    {
      const Vec3 scaled = scale * (points[p] - box.Low);
      std::uint64_t code = 0;
      for (int a = 0; a < 3; ++a)
      {
        code |= SpreadBits(scaled[a] > 0 ? static_cast<Id>(std::min(scaled[a], last)) : 0)
          << (a + 1);
      }
      keys.As<std::uint64_t>()[p] = (code & ~idMask) | p;
    });
  SortKeys(
    keys, count, 512, [](std::uint64_t key) { return key >> 55; }, executor);
  Buffer ranks = Buffer::Of<std::uint32_t>(count);
  executor.ForEach(count, LightGrain,
    [&, sorted = keys.As<std::uint64_t>()](Id rank)
    { ranks.As<std::uint32_t>()[sorted[rank] & idMask] = static_cast<std::uint32_t>(rank); });
  return ranks;
}

/// Returns what is wrong with a cell, as text for BadCell, or an empty string if nothing is.
std::string FaultOf(const CellList& cells, Id cell)
{
  const Id begin = cells.Start(cell);
  const Id end = cells.Start(cell + 1);
  if (begin < 0 || end < begin || end > cells.Connectivity.Count)
  {
    return "has offsets outside the connectivity array";
  }
  const Shape shape = cells.ShapeOf(cell);
  if (shape < Shape::General && end - begin != CornerCount(shape))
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

/**
 * Writes the entries of the cells from `begin` up to `end`. A cell is sorted by the lowest rank of
 * its points, shifted right by `coarsening` bits. Returns the first cell that FaultOf would object
 * to, or -1 if there is none.
 */
template <typename PointId>
Id MakeEntries(const CellList list, Id begin, Id end, const std::uint32_t* ranks, int coarsening,
  std::uint64_t* entries)
{
  const auto* ids = static_cast<const PointId*>(list.Connectivity.Data);
  const auto pointCount = static_cast<std::uint64_t>(list.PointCount);
  for (Id cell = begin, last = list.Start(begin); cell < end; ++cell)
  {
    const Id first = std::exchange(last, list.Start(cell + 1));
    const Shape shape = list.ShapeOf(cell);
    if (first < 0 || last < first || last > list.Connectivity.Count ||
      (shape < Shape::General && last - first != CornerCount(shape)))
    {
      return cell;
    }
    std::uint32_t rank = std::numeric_limits<std::uint32_t>::max();
    for (Id i = first; i < last; ++i)
    {
      if (static_cast<std::uint64_t>(ids[i]) >= pointCount)
      {
        return cell;
      }
      rank = std::min(rank, ranks[ids[i]]);
    }
    const bool hasNoPoints = first == last;
    entries[cell] = static_cast<std::uint64_t>(hasNoPoints ? Shape::None : shape) << 60 |
      std::uint64_t{ hasNoPoints ? 0 : rank >> coarsening } << 32 | cell;
  }
  return -1;
}

} // namespace

Range<const std::uint64_t> OrderCells(
  const CellList& cells, const Coordinates& points, Buffer& memory, Executor& executor)
{
  CheckMeshSize(std::max(cells.Count, cells.PointCount));
  const Buffer ranks = RankPoints(points, cells.PointCount, executor);
  const int rankBits = std::min(28, BitsFor(cells.PointCount));

  memory = Buffer::Of<std::uint64_t>(cells.Count);
  std::vector<Id> faults(CeilDiv(cells.Count, LightGrain));
  const auto make = cells.Connectivity.Wide ? MakeEntries<std::int64_t> : MakeEntries<std::int32_t>;
  executor.ForRanges(cells.Count, LightGrain,
    [&](Id begin, Id end)
    {
      faults[begin / LightGrain] = make(cells, begin, end, ranks.As<std::uint32_t>(),
        BitsFor(cells.PointCount) - rankBits, memory.As<std::uint64_t>());
    });
  for (const Id cell : faults)
  {
    if (cell >= 0)
    {
      throw BadCell(cell, FaultOf(cells, cell));
    }
  }
  constexpr int bucketBits = 8; // for each shape
  SortKeys(
    memory, cells.Count, (LinearShapes + 2) << bucketBits,
    [shift = 32 + std::max(0, rankBits - bucketBits)](std::uint64_t entry)
    { return entry >> 60 << bucketBits | (entry << 4 >> 4) >> shift; },
    executor);
  const auto* entries = memory.As<const std::uint64_t>();
  return { entries,
    std::partition_point(entries, entries + cells.Count,
      [](std::uint64_t entry) { return ShapeOfEntry(entry) != Shape::None; }) };
}

} // namespace fastcontour
