// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/Clusters.h"

#include "Core/Base/Bits.h"
#include "Core/Base/Buffer.h"

#include <atomic>

/**
 * @file
 * Implements Clusters::MarkBorders, which finds the points that clusters and subdomains share, and
 * the points on facets that belong to one cell alone.
 */

namespace fastcontour
{
namespace
{

/// Returns a cheap 32-bit hash of `x`.
std::uint32_t Scramble(std::uint32_t x)
{
  x *= 0x9E3779B1U;
  return (x ^ x >> 15) * 0x85EBCA77U;
}

/**
 * Sets `sums`, for each of a cluster's points, to the XOR of the hashes of the cluster's facets at
 * that point. With `bands`, a facet that lies within one band is left out. The shape is a constant,
 * so that the loops over its facets and corners unroll.
 */
template <Shape Kind>
void SumTriangleNormals(
  const Clusters& clusters, const Cluster& cluster, const std::uint8_t* bands, std::uint32_t* sums)
{
  constexpr Facets facets = FacetsOf(Kind);
  constexpr int count = CornerCount(Kind);
  std::array<std::uint32_t, Cluster::MaxPoints> hashes;
  std::array<std::uint32_t, Cluster::MaxPoints> inBand; // the bit of each point's band
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    hashes[p] = Scramble(clusters.Points[cluster.FirstPoint + p] + 1);
    inBand[p] = bands ? 1U << bands[clusters.Points[cluster.FirstPoint + p]] : ~0U;
    sums[p] = 0;
  }
  for (Id cell = 0; facets.Count > 0 && cell < cluster.CellCount; ++cell)
  {
    std::array<std::uint8_t, 8> corners{};
    std::copy_n(&clusters.Corners[cluster.FirstCorner + cell * count], count, corners.begin());
    std::array<std::uint32_t, 8> ofCorner{};
#pragma GCC unroll 6
    for (int f = 0; f < facets.Count; ++f)
    {
      std::uint32_t hash = 0;
      std::uint32_t reached = 0;
#pragma GCC unroll 8
      for (int c = 0; c < count; ++c)
      {
        hash += ((facets.Corners[f] >> c) & 1) != 0 ? hashes[corners[c]] : 0;
        reached |= ((facets.Corners[f] >> c) & 1) != 0 ? inBand[corners[c]] : 0;
      }
      hash = Choose((reached & (reached - 1)) != 0, hash, 0U);
#pragma GCC unroll 8
      for (int c = 0; c < count; ++c)
      {
        ofCorner[c] ^= ((facets.Corners[f] >> c) & 1) != 0 ? hash : 0;
      }
    }
    for (int c = 0; c < count; ++c)
    {
      sums[corners[c]] ^= ofCorner[c];
    }
  }
}

/// What the clusters that have a point find out about it, in whichever order they come.
struct PointUsage
{
  std::atomic<std::uint32_t> AnyCluster; // one of the clusters that have it
  /// Each facet's hash is XORed into its points, so the two sides of an inner facet cancel.
  std::atomic<std::uint32_t> Facets;
  std::atomic<bool> IsShared, IsOnBorder;
};

constexpr auto Relaxed = std::memory_order_relaxed;

/// The first pass: enters the cluster `index`, and the hashes of its facets, at each of its points.
void RecordCluster(
  const Clusters& clusters, Id index, const std::uint8_t* bands, PointUsage* usages)
{
  constexpr std::array<decltype(&SumTriangleNormals<Shape::Quad>), LinearShapes + 1> byShape{
    SumTriangleNormals<Shape::Line>, SumTriangleNormals<Shape::Triangle>,
    SumTriangleNormals<Shape::Quad>, SumTriangleNormals<Shape::Pixel>,
    SumTriangleNormals<Shape::Tetrahedron>, SumTriangleNormals<Shape::Pyramid>,
    SumTriangleNormals<Shape::Wedge>, SumTriangleNormals<Shape::Hexahedron>,
    SumTriangleNormals<Shape::Voxel>, SumTriangleNormals<Shape::General>
  };
  const Cluster& cluster = clusters.All[index];
  const std::uint32_t* points = clusters.Points.data() + cluster.FirstPoint;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    usages[points[p]].AnyCluster.store(static_cast<std::uint32_t>(index), Relaxed);
  }
  std::array<std::uint32_t, Cluster::MaxPoints> sums;
  byShape[static_cast<int>(cluster.Kind)](clusters, cluster, bands, sums.data());
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    usages[points[p]].Facets.fetch_xor(sums[p], Relaxed);
  }
}

/// The second pass: marks each point of the cluster `index` at which the first pass left another
/// cluster as shared, and as on a border too if that cluster is of another subdomain.
void MarkSharedPoints(const Clusters& clusters, Id index, PointUsage* usages)
{
  const Cluster& cluster = clusters.All[index];
  std::for_each_n(clusters.Points.begin() + cluster.FirstPoint, cluster.PointCount,
    [&](std::uint32_t point)
    {
      PointUsage spare; // takes the store for a point that is not shared
      const Id other = usages[point].AnyCluster.load(Relaxed);
      (other != index ? usages[point] : spare).IsShared.store(true, Relaxed);
      if (other / Clusters::SubdomainSize != index / Clusters::SubdomainSize)
      {
        usages[point].IsOnBorder.store(true, Relaxed);
      }
    });
}

} // namespace

void Clusters::MarkBorders(Id pointCount, Executor& executor, const std::uint8_t* bands)
{
  const Buffer memory = Buffer::Of<PointUsage>(pointCount);
  auto* usages = memory.As<PointUsage>();
  executor.ForEach(pointCount, LightGrain, [&](Id p) { new (usages + p) PointUsage{}; });
  executor.ForEach(Size(this->All), 64, [&](Id i) { RecordCluster(*this, i, bands, usages); });
  executor.ForEach(Size(this->All), 64, [&](Id i) { MarkSharedPoints(*this, i, usages); });
  for (std::vector<std::uint8_t>* flags : { &this->Shared, &this->OnBorder, &this->Exposed })
  {
    ResizeLarge(*flags, Size(this->Points));
  }
  executor.ForEach(Size(this->Points), LightGrain,
    [&](Id p)
    {
      const PointUsage& usage = usages[this->Points[p]];
      this->Shared[p] = usage.IsShared.load(Relaxed);
      this->OnBorder[p] = usage.IsOnBorder.load(Relaxed);
      this->Exposed[p] = usage.Facets.load(Relaxed) != 0;
    });
  std::vector<std::uint8_t> inGeneralCell(this->GeneralPoints.empty() ? 0 : pointCount);
  for (const std::uint32_t point : this->GeneralPoints)
  {
    inGeneralCell[point] = 1;
  }
  for (Id p = 0; !inGeneralCell.empty() && p < Size(this->Points); ++p)
  {
    this->Shared[p] |= inGeneralCell[this->Points[p]];
    this->OnBorder[p] |= inGeneralCell[this->Points[p]];
  }
}

} // namespace fastcontour
