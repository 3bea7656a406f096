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
  for (int cell = 0; cell < cluster.CellCount; ++cell, corners += CornerCount(cluster.Kind))
  {
    inverted[cell] = handedness.IsInverted([&](int c) { return local[corners[c]]; });
  }
}

void MarkCoincident(
  const Coordinates& points, Id count, Executor& executor, std::vector<std::uint8_t>& marks)
{
  const std::uint64_t idMask = (std::uint64_t{ 1 } << BitsFor(count)) - 1;
  std::vector<std::uint64_t> keys(count);
  executor.ForEach(
    count, LightGrain, [&](Id p) { keys[p] = (HashPosition(points[p]) & ~idMask) | p; });
  SortNumbers(keys);
  // A chance collision only costs a needless comparison when the surface is welded.
  for (Id i = 1; i < count; ++i)
  {
    if ((keys[i] ^ keys[i - 1]) <= idMask)
    {
      marks[keys[i] & idMask] = marks[keys[i - 1] & idMask] = 1;
    }
  }
}

} // namespace

MeshGeometry MeshGeometry::Build(
  const Clusters& clusters, const Coordinates& points, Id pointCount, Executor& executor)
{
  MeshGeometry geometry;
  geometry.Inverted.resize(clusters.CellIds.size());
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
