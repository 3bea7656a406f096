// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/Clusters.h"

#include "Core/Grid/Mesh/CellOrder.h"
#include "Core/Grid/Mesh/LocalPoints.h"

namespace fastcontour
{
namespace
{

constexpr Id CellsPerTask = Id{ 1 } << 16;
constexpr int GeneralCellsPerCluster = 64;

/// Some cells of one linear shape. They are packed by one task.
struct Part
{
  Shape Kind;
  Id FirstCell;
  Id EndCell;
  Id FirstCorner;
  std::vector<Cluster> All;
  std::vector<std::uint32_t> Points;
};

std::vector<Part> ListParts(Range<const std::uint64_t> entries, Id grain)
{
  std::vector<Part> parts;
  for (Id first = 0, corner = 0; first < Size(entries); first = parts.back().EndCell)
  {
    const Shape shape = ShapeOfEntry(entries[first]);
    const Id limit = std::min(Size(entries), (first / grain + 1) * grain);
    const Id end = std::partition_point(&entries[first], entries.begin() + limit,
                     [&](std::uint64_t entry) { return ShapeOfEntry(entry) == shape; }) -
      entries.begin();
    parts.push_back({ shape, first, end, corner, {}, {} });
    corner += (end - first) * CornerCount(shape);
  }
  return parts;
}

/// Packs the part's cells into clusters, each as full as it can be.
template <typename PointId>
void Pack(const CellList cells, const std::uint64_t* entries, Part& part, Clusters& whole)
{
  constexpr Id batch = 512;
  const int count = CornerCount(part.Kind);
  const auto* ids = static_cast<const PointId*>(cells.Connectivity.Data);
  std::uint32_t* cellIds = whole.CellIds.data();
  std::uint8_t* corners = whole.Corners.data() + part.FirstCorner;
  LocalPoints local;
  std::array<std::uint32_t, Cluster::MaxPoints + 1> points;
  Cluster cluster{ part.Kind, 0, 0, part.FirstCell, 0, part.FirstCorner };
  const auto finish = [&]
  {
    part.All.push_back(cluster);
    part.Points.insert(part.Points.end(), points.begin(), points.begin() + cluster.PointCount);
    cluster = { part.Kind, 0, 0, cluster.FirstCell + cluster.CellCount, Size(part.Points),
      cluster.FirstCorner + Id{ cluster.CellCount } * count };
    local.Clear();
  };
  for (Id begin = part.FirstCell; begin < part.EndCell; begin += batch)
  {
    // Gather first: these loads miss the cache, and overlap only in loops without branches.
    const Id size = std::min(batch, part.EndCell - begin);
    std::array<Id, batch> starts;
    for (Id i = 0; i < size; ++i)
    {
      starts[i] = cells.Start(cellIds[begin + i] = static_cast<std::uint32_t>(entries[begin + i]));
      Prefetch(ids + starts[i]);
    }
    for (Id i = 0; i < size; ++i)
    {
      if (cluster.CellCount == Cluster::MaxCells || cluster.PointCount + count > Cluster::MaxPoints)
      {
        finish();
      }
      int known = cluster.PointCount;
      for (int c = 0; c < count; ++c)
      {
        const int number = local.Number(points[known] = ids[starts[i] + c], known);
        known += number == known;
        *corners++ = static_cast<std::uint8_t>(number);
      }
      cluster.PointCount = known;
      ++cluster.CellCount;
    }
  }
  finish();
}

void Join(const std::vector<Part>& parts, Clusters& whole, Executor& executor)
{
  std::vector<Id> starts{ 0 };
  for (const Part& part : parts)
  {
    for (Cluster cluster : part.All)
    {
      cluster.FirstPoint += starts.back();
      whole.All.push_back(cluster);
    }
    starts.push_back(starts.back() + Size(part.Points));
  }
  ResizeLarge(whole.Points, starts.back());
  executor.For(Size(parts),
    [&](Id p)
    { std::copy(parts[p].Points.begin(), parts[p].Points.end(), &whole.Points[starts[p]]); });
}

void AddGeneralCells(const CellList& cells, Id first, Clusters& whole)
{
  for (Id i = first; i < Size(whole.CellIds); ++i)
  {
    if ((i - first) % GeneralCellsPerCluster == 0)
    {
      whole.All.push_back({ Shape::General, 0, 0, i, 0, i - first });
    }
    ++whole.All.back().CellCount;
    const Id cell = whole.CellIds[i];
    for (Id c = cells.Start(cell); c < cells.Start(cell + 1); ++c)
    {
      whole.GeneralPoints.push_back(static_cast<std::uint32_t>(cells.Connectivity[c]));
    }
    whole.GeneralEnds.push_back(Size(whole.GeneralPoints));
  }
  whole.All.shrink_to_fit();
  whole.GeneralPoints.shrink_to_fit();
  whole.GeneralEnds.shrink_to_fit();
}

} // namespace

Clusters Clusters::Build(const CellList& cells, const Coordinates& points, Executor& executor)
{
  Buffer memory;
  return Build(cells, OrderCells(cells, points, memory, executor), nullptr, executor);
}

Clusters Clusters::Build(const CellList& cells, Range<const std::uint64_t> entries,
  const std::uint8_t* bands, Executor& executor)
{
  const Id linear = std::partition_point(entries.begin(), entries.end(),
                      [](std::uint64_t entry) { return ShapeOfEntry(entry) < Shape::General; }) -
    entries.begin();
  std::vector<Part> parts = ListParts(
    { entries.begin(), entries.begin() + linear }, bands ? CellsPerTask / 8 : CellsPerTask);

  Clusters whole;
  ResizeLarge(whole.CellIds, Size(entries));
  ResizeLarge(whole.Corners,
    parts.empty() ? 0
                  : parts.back().FirstCorner +
        (parts.back().EndCell - parts.back().FirstCell) * CornerCount(parts.back().Kind));
  const auto pack = cells.Connectivity.Wide ? Pack<std::int64_t> : Pack<std::int32_t>;
  executor.For(Size(parts), [&](Id p) { pack(cells, entries.begin(), parts[p], whole); });
  std::copy(entries.begin() + linear, entries.end(), whole.CellIds.begin() + linear);
  Join(parts, whole, executor);
  AddGeneralCells(cells, linear, whole);
  whole.MarkBorders(cells.PointCount, executor, bands);
  return whole;
}

} // namespace fastcontour
