// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Clusters.h"

#include "Core/Grid/CellOrder.h"
#include "Core/Grid/LocalPoints.h"

namespace fastcontour
{
namespace
{

constexpr Id CellsPerTask = Id{ 1 } << 16;
constexpr int OtherCellsPerCluster = 64;

/// Packs cells of linear shapes into clusters, each as full as it can be.
Clusters Pack(const CellList& cells, Range<const std::uint64_t> entries)
{
  // Gather first: these loads miss the cache, and overlap only in a loop without branches.
  std::vector<std::uint32_t> corners(8 * entries.size());
  std::uint32_t* next = corners.data();
  for (const std::uint64_t entry : entries)
  {
    const Id first = cells.Start(static_cast<std::uint32_t>(entry));
    for (int c = 0; c < CornerCount(ShapeOfEntry(entry)); ++c)
    {
      *next++ = static_cast<std::uint32_t>(cells.Connectivity[first + c]);
    }
  }

  Clusters part;
  part.Corners.resize(next - corners.data());
  LocalPoints local;
  Id corner = 0;
  for (Id i = 0; i < Size(entries); ++i)
  {
    const Shape shape = ShapeOfEntry(entries[i]);
    if (i == 0 || part.All.back().Kind != shape || part.All.back().CellCount == Cluster::MaxCells ||
      part.All.back().PointCount + CornerCount(shape) > Cluster::MaxPoints)
    {
      part.All.push_back({ shape, 0, 0, i, Size(part.Points), corner });
      local.Clear();
    }
    Cluster& cluster = part.All.back();
    ++cluster.CellCount;
    for (int c = 0; c < CornerCount(shape); ++c, ++corner)
    {
      const int number = local.Number(corners[corner], cluster.PointCount);
      part.Corners[corner] = static_cast<std::uint8_t>(number);
      if (number == cluster.PointCount)
      {
        part.Points.push_back(corners[corner]);
        ++cluster.PointCount;
      }
    }
  }
  return part;
}

void Join(const std::vector<Clusters>& parts, Clusters& whole)
{
  std::size_t corners = 0;
  std::size_t points = 0;
  for (const Clusters& part : parts)
  {
    corners += part.Corners.size();
    points += part.Points.size();
  }
  whole.Corners.reserve(corners);
  whole.Points.reserve(points);
  for (Id p = 0; p < Size(parts); ++p)
  {
    for (Cluster cluster : parts[p].All)
    {
      cluster.FirstCell += p * CellsPerTask;
      cluster.FirstPoint += Size(whole.Points);
      cluster.FirstCorner += Size(whole.Corners);
      whole.All.push_back(cluster);
    }
    whole.Corners.insert(whole.Corners.end(), parts[p].Corners.begin(), parts[p].Corners.end());
    whole.Points.insert(whole.Points.end(), parts[p].Points.begin(), parts[p].Points.end());
  }
}

void AddOtherCells(const CellList& cells, Id first, Clusters& whole)
{
  for (Id i = first; i < Size(whole.CellIds); ++i)
  {
    if ((i - first) % OtherCellsPerCluster == 0)
    {
      whole.All.push_back({ Shape::Other, 0, 0, i, 0, i - first });
    }
    ++whole.All.back().CellCount;
    const Id cell = whole.CellIds[i];
    for (Id c = cells.Start(cell); c < cells.Start(cell + 1); ++c)
    {
      whole.OtherPoints.push_back(static_cast<std::uint32_t>(cells.Connectivity[c]));
    }
    whole.OtherEnds.push_back(Size(whole.OtherPoints));
  }
  whole.All.shrink_to_fit();
  whole.OtherPoints.shrink_to_fit();
  whole.OtherEnds.shrink_to_fit();
}

} // namespace

Clusters Clusters::Build(const CellList& cells, const Coordinates& points, Executor& executor)
{
  const std::vector<std::uint64_t> entries = OrderCells(cells, points, executor);
  const Id linear = std::partition_point(entries.begin(), entries.end(),
                      [](std::uint64_t entry) { return ShapeOfEntry(entry) < Shape::Other; }) -
    entries.begin();

  std::vector<Clusters> parts(CeilDiv(linear, CellsPerTask));
  executor.ForRanges(linear, CellsPerTask,
    [&](Id begin, Id end) {
      parts[begin / CellsPerTask] = Pack(cells, { entries.data() + begin, entries.data() + end });
    });

  Clusters whole;
  whole.CellIds.assign(entries.begin(), entries.end());
  Join(parts, whole);
  AddOtherCells(cells, linear, whole);
  whole.MarkBorders(cells.PointCount, executor);
  return whole;
}

} // namespace fastcontour
