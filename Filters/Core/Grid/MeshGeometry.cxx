// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/MeshGeometry.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/CellOrder.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// A cell is inverted if the affine map that best fits it to the reference cell is.
void MarkInverted(const Clusters& clusters, const Cluster& cluster, const Coordinates& points,
  std::uint8_t* inverted)
{
  const int count = CornerCount(cluster.Kind);
  Vec3 centre;
  for (int c = 0; c < count; ++c)
  {
    centre += (1.0 / count) * ReferenceCorner(cluster.Kind, c);
  }
  std::array<Vec3, 8> weights;
  for (int c = 0; c < count; ++c)
  {
    weights[c] = ReferenceCorner(cluster.Kind, c) - centre;
  }
  std::array<Vec3, Cluster::MaxPoints> local;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    local[p] = points[clusters.Points[cluster.FirstPoint + p]];
  }
  const std::uint8_t* corners = &clusters.Corners[cluster.FirstCorner];
  for (int cell = 0; cell < cluster.CellCount; ++cell, corners += count)
  {
    Basis map;
    for (int c = 1; c < count; ++c)
    {
      const Vec3 step = local[corners[c]] - local[corners[0]];
      for (int a = 0; a < 3; ++a)
      {
        map[a] += weights[c][a] * step;
      }
    }
    inverted[cell] = Determinant(map) < 0;
  }
}

std::uint64_t HashPosition(const Vec3& position)
{
  std::uint64_t hash = 0;
  for (double x : position)
  {
    x += 0.0; // -0 becomes 0
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof(x));
    hash = (hash ^ hash >> 29 ^ bits ^ bits >> 32) * 0x9E3779B97F4A7C15;
  }
  return hash;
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
  for (const std::uint32_t point : clusters.OtherPoints)
  {
    welded[point] = 1;
  }
  if (std::find(welded.begin(), welded.end(), 1) != welded.end())
  {
    geometry.Welded = std::move(welded);
  }
  return geometry;
}

} // namespace fastcontour
