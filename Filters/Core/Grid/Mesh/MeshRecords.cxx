// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/MeshRecords.h"

namespace fastcontour
{
namespace
{

/// A cluster's shape and its counts of cells and points. Its offsets follow from those before it.
using ClusterRecord = std::array<std::uint16_t, 3>;

template <typename T>
bool AllBelow(const T* items, Id count, Id limit)
{
  T highest = 0;
  for (Id i = 0; i < count; ++i)
  {
    highest = std::max(highest, items[i]);
  }
  return count == 0 || highest < limit;
}

template <typename T>
void ExpectAllBelow(const std::vector<T>& items, Id limit)
{
  Expect(AllBelow(items.data(), Size(items), limit));
}

} // namespace

void Write(RecordWriter& writer, const Clusters& clusters)
{
  std::vector<ClusterRecord> records;
  for (const Cluster& cluster : clusters.All)
  {
    records.push_back(
      { static_cast<std::uint16_t>(cluster.Kind), static_cast<std::uint16_t>(cluster.CellCount),
        static_cast<std::uint16_t>(cluster.PointCount) });
  }
  writer.Write(records);
  writer.Write(clusters.CellIds);
  writer.Write(clusters.Corners);
  writer.Write(clusters.Points);
  writer.Write(clusters.Shared);
  writer.Write(clusters.GeneralEnds);
  writer.Write(clusters.GeneralPoints);
}

Clusters ReadClusters(RecordReader& reader, Id cellCount, Id pointCount, Executor& executor)
{
  const std::vector<ClusterRecord> records = reader.Read<ClusterRecord>();
  Clusters clusters{ {}, reader.Read<std::uint32_t>(), reader.Read<std::uint8_t>(),
    reader.Read<std::uint32_t>(), reader.Read<std::uint8_t>(), reader.Read<Id>(),
    reader.Read<std::uint32_t>(), {}, {} };
  clusters.All.reserve(records.size());
  Id cells = 0;
  Id points = 0;
  Id corners = 0;
  Id generalCells = 0;
  for (const auto& [kind, size, ownPoints] : records)
  {
    Expect(kind <= static_cast<int>(Shape::General) && size > 0 && size <= Cluster::MaxCells);
    const auto shape = static_cast<Shape>(kind);
    const bool isGeneral = shape == Shape::General;
    Expect(isGeneral ? ownPoints == 0 : generalCells == 0 && ownPoints <= Cluster::MaxPoints);
    clusters.All.push_back(
      { shape, size, ownPoints, cells, points, isGeneral ? generalCells : corners });
    cells += size;
    points += ownPoints;
    corners += Id{ size } * CornerCount(shape);
    generalCells += isGeneral ? size : 0;
  }
  const std::vector<Id>& ends = clusters.GeneralEnds;
  Expect(cells == Size(clusters.CellIds) && points == Size(clusters.Points) &&
    points == Size(clusters.Shared) && corners == Size(clusters.Corners) &&
    generalCells + 1 == Size(ends));
  Expect(ends.front() == 0 && ends.back() == Size(clusters.GeneralPoints) &&
    std::adjacent_find(ends.begin(), ends.end(), std::greater_equal<>()) == ends.end());
  ExpectAllBelow(clusters.GeneralPoints, pointCount);
  ExpectAllBelow(clusters.Shared, 2);
  executor.ForEach(Size(clusters.All), 256,
    [&](Id i)
    {
      const Cluster& c = clusters.All[i];
      Expect(AllBelow(&clusters.CellIds[c.FirstCell], c.CellCount, cellCount) &&
        AllBelow(clusters.Points.data() + c.FirstPoint, c.PointCount, pointCount) &&
        (c.Kind == Shape::General ||
          AllBelow(&clusters.Corners[c.FirstCorner], Id{ c.CellCount } * CornerCount(c.Kind),
            c.PointCount)));
    });
  clusters.MarkBorders(pointCount, executor);
  return clusters;
}

void Write(RecordWriter& writer, const MeshGeometry& geometry)
{
  writer.Write(geometry.Inverted);
  writer.Write(geometry.Welded);
}

MeshGeometry ReadGeometry(RecordReader& reader, const Clusters& clusters, Id pointCount)
{
  MeshGeometry geometry{ reader.Read<std::uint8_t>(), reader.Read<std::uint8_t>() };
  Expect(geometry.Inverted.size() == clusters.CellIds.size() &&
    (geometry.Welded.empty() || Size(geometry.Welded) == pointCount));
  ExpectAllBelow(geometry.Inverted, 2);
  return geometry;
}

} // namespace fastcontour
