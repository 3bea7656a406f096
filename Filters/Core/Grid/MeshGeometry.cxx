// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/MeshGeometry.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/CellOrder.h"

namespace fastcontour
{
namespace
{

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

void MarkCoincident(
  const Coordinates& points, Id count, Executor& executor, std::vector<std::uint8_t>& marks)
{
  const std::uint64_t idMask = (std::uint64_t{ 1 } << BitsFor(count)) - 1;
  Buffer memory = Buffer::Of<std::uint64_t>(count);
  executor.ForEach(count, LightGrain,
    [&](Id p) { memory.As<std::uint64_t>()[p] = (HashPosition(points[p]) & ~idMask) | p; });
  SortKeys(
    memory, count, 128, [](std::uint64_t key) { return key >> 57; }, executor);
  // A chance collision only costs a needless comparison when the surface is welded.
  const auto* keys = memory.As<std::uint64_t>();
  const auto isLikeNext = [&](Id i) { return i + 1 < count && (keys[i] ^ keys[i + 1]) <= idMask; };
  executor.ForEach(count, LightGrain,
    [&](Id i)
    {
      if (isLikeNext(i) || (i > 0 && isLikeNext(i - 1)))
      {
        marks[keys[i] & idMask] = 1;
      }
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
      if (cluster.Kind != Shape::Other && DimensionOf(cluster.Kind) == 3)
      {
        MarkInverted(clusters, cluster, points, &geometry.Inverted[cluster.FirstCell]);
      }
    });

  std::vector<std::uint8_t> welded(pointCount);
  MarkCoincident(points, pointCount, executor, welded);
  if (std::find(welded.begin(), welded.end(), 1) != welded.end())
  {
    geometry.Welded = std::move(welded);
  }
  return geometry;
}

} // namespace fastcontour
