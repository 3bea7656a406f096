// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Store/Sections.h"

#include "Core/Grid/Tiles.h"

namespace fastcontour
{
namespace
{

static_assert(sizeof(Span) == 24 && sizeof(SeedWord) == 32, "these are written as they are");

/// A cluster's shape, cells and points. Its offsets follow from those before it.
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

/// The places of a group that hold a cell, among those of one word.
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
  writer.Write(clusters.OtherEnds);
  writer.Write(clusters.OtherPoints);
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
  Id others = 0;
  for (const auto& [kind, size, ownPoints] : records)
  {
    Expect(kind <= static_cast<int>(Shape::Other) && size > 0 && size <= Cluster::MaxCells);
    const auto shape = static_cast<Shape>(kind);
    const bool other = shape == Shape::Other;
    Expect(other ? ownPoints == 0 : others == 0 && ownPoints <= Cluster::MaxPoints);
    clusters.All.push_back({ shape, size, ownPoints, cells, points, other ? others : corners });
    cells += size;
    points += ownPoints;
    corners += Id{ size } * CornerCount(shape);
    others += other ? size : 0;
  }
  const std::vector<Id>& ends = clusters.OtherEnds;
  Expect(cells == Size(clusters.CellIds) && points == Size(clusters.Points) &&
    points == Size(clusters.Shared) && corners == Size(clusters.Corners) &&
    others + 1 == Size(ends));
  Expect(ends.front() == 0 && ends.back() == Size(clusters.OtherPoints) &&
    std::adjacent_find(ends.begin(), ends.end(), std::greater_equal<>()) == ends.end());
  ExpectAllBelow(clusters.OtherPoints, pointCount);
  ExpectAllBelow(clusters.Shared, 2);
  executor.ForEach(Size(clusters.All), 256,
    [&](Id i)
    {
      const Cluster& c = clusters.All[i];
      Expect(AllBelow(&clusters.CellIds[c.FirstCell], c.CellCount, cellCount) &&
        AllBelow(clusters.Points.data() + c.FirstPoint, c.PointCount, pointCount) &&
        (c.Kind == Shape::Other ||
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

void Write(RecordWriter& writer, const CellGraph& graph)
{
  writer.Write(graph.Neighbours);
}

CellGraph ReadGraph(RecordReader& reader, const Clusters& clusters, Executor& executor)
{
  CellGraph graph;
  graph.Neighbours = reader.Read<CellRef>();
  Expect(graph.PlaceClusters(clusters) == Size(graph.Neighbours));
  executor.ForEach(Size(graph.Neighbours), 8 * LightGrain,
    [&](Id i)
    {
      const CellRef cell = graph.Neighbours[i];
      Expect(cell == NoCell ||
        (ClusterOf(cell) < Size(clusters.All) &&
          clusters.All[ClusterOf(cell)].Kind != Shape::Other &&
          PlaceOf(cell) < clusters.All[ClusterOf(cell)].CellCount));
    });
  return graph;
}

std::vector<Span> ReadSpans(RecordReader& reader, const Blocks& blocks)
{
  std::vector<Span> spans = reader.Read<Span>();
  Id previous = -1;
  for (const Span& span : spans)
  {
    Expect(span.CanBeCut() && std::isfinite(span.Min) && std::isfinite(span.Max) &&
      std::exchange(previous, span.Item) < span.Item && blocks.Exists(span.Item));
  }
  return spans;
}

std::vector<SeedWord> ReadSeeds(RecordReader& reader, const Grid& grid)
{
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
