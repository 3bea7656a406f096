// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/MeshGeometry.h"

#include "Core/Base/Hash.h"
#include "Core/Base/Sort.h"
#include "Core/Grid/Mesh/CellOrder.h"

namespace fastcontour
{
namespace
{

/// Sets `inverted` for each cell of a cluster of linear 3D cells.
void MarkInverted(const Clusters& clusters, const Cluster& cluster, const Coordinates& points,
  std::uint8_t* inverted)
{
  const Handedness handedness(cluster.Kind);
  std::array<Vec3, Cluster::MaxPoints> local;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    local[p] = points[clusters.Points[cluster.FirstPoint + p]];
  }
  const std::uint8_t* corners = &clusters.Corners[cluster.FirstCorner];
  const int count = CornerCount(cluster.Kind);
  // The three edges at the first corner tell all about these two shapes.
  const bool isAffine = cluster.Kind == Shape::Tetrahedron || cluster.Kind == Shape::Voxel;
  for (int cell = 0; cell < cluster.CellCount; ++cell, corners += count)
  {
    const auto edge = [&](int c) { return local[corners[c]] - local[corners[0]]; };
    inverted[cell] = isAffine ? Determinant({ edge(1), edge(2), edge(count == 4 ? 3 : 4) }) < 0
                              : handedness.IsInverted([&](int c) { return local[corners[c]]; });
  }
}

/**
 * Marks each point whose hash another point has too. Each key is the hash of a position, with the
 * point's id in its low bits. A chance collision only costs a needless comparison when the surface
 * is welded.
 */
void MarkEqualHashes(Range<const std::uint64_t> keys, std::uint64_t idMask, std::uint8_t* marks)
{
  // Open addressing. A slot holds the first key that had its hash.
  constexpr std::uint64_t empty = ~std::uint64_t{ 0 };
  std::vector<std::uint64_t> table(std::size_t{ 2 } << BitsFor(Size(keys)), empty);
  const std::size_t last = table.size() - 1;
  for (const std::uint64_t key : keys)
  {
    std::size_t slot = HashNumber(key & ~idMask) & last;
    while (table[slot] != empty && (table[slot] ^ key) > idMask)
    {
      slot = (slot + 1) & last;
    }
    table[slot] = table[slot] == empty ? key : table[slot];
    if (table[slot] != key)
    {
      marks[key & idMask] = marks[table[slot] & idMask] = 1;
    }
  }
}

/// Sets `marks`, which has an entry for each point, to 1 where another point may coincide with it.
void MarkCoincident(const Clusters& clusters, const Coordinates& points, Executor& executor,
  std::vector<std::uint8_t>& marks)
{
  // The clusters' own lists name points twice, but are shorter if they hold few of the cells.
  const bool byLists = clusters.GeneralCount() == 0 && clusters.Points.size() < marks.size();
  const Id count = byLists ? Size(clusters.Points) : Size(marks);
  const std::uint64_t idMask = (std::uint64_t{ 1 } << BitsFor(Size(marks))) - 1;
  Buffer memory = Buffer::Of<std::uint64_t>(count);
  executor.ForEach(count, LightGrain,
    [&](Id i)
    {
      const Id p = byLists ? clusters.Points[i] : i;
      memory.As<std::uint64_t>()[i] = (HashPosition(points[p]) & ~idMask) | p;
    });
  const std::vector<Id> starts = GroupKeys(
    memory, count, 128, [](std::uint64_t key) { return key >> 57; }, executor);
  const auto* keys = memory.As<std::uint64_t>();
  executor.For(Size(starts) - 1,
    [&](Id b) {
      MarkEqualHashes({ keys + starts[b], keys + starts[b + 1] }, idMask, marks.data());
    });
}

} // namespace

MeshGeometry MeshGeometry::Build(
  const Clusters& clusters, const Coordinates& points, Id pointCount, Executor& executor)
{
  MeshGeometry geometry;
  ResizeLarge(geometry.Inverted, Size(clusters.CellIds));
  executor.ForEach(Size(clusters.All), 64,
    [&](Id i)
    {
      const Cluster& cluster = clusters.All[i];
      if (cluster.Kind != Shape::General && DimensionOf(cluster.Kind) == 3)
      {
        MarkInverted(clusters, cluster, points, &geometry.Inverted[cluster.FirstCell]);
      }
    });

  std::vector<std::uint8_t> welded(pointCount);
  MarkCoincident(clusters, points, executor, welded);
  if (std::find(welded.begin(), welded.end(), 1) != welded.end())
  {
    geometry.Welded = std::move(welded);
  }
  return geometry;
}

} // namespace fastcontour
