// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/Clusters.h"

#include "Core/Base/Bits.h"
#include "Core/Base/Buffer.h"

#include <atomic>

namespace fastcontour
{
namespace
{

std::uint32_t Scramble(std::uint32_t x)
{
  x *= 0x9E3779B1U;
  return (x ^ x >> 15) * 0x85EBCA77U;
}

/// The shape is a constant, so that the loops over its facets and corners unroll.
template <Shape Kind>
void SumFacets(
  const Clusters& clusters, const Cluster& cluster, const std::uint8_t* bands, std::uint32_t* sums)
{
  constexpr Facets facets = FacetsOf(Kind);
  constexpr int count = CornerCount(Kind);
  std::array<std::uint32_t, Cluster::MaxPoints> names;
  std::array<std::uint32_t, Cluster::MaxPoints> inBand; // a bit
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    names[p] = Scramble(clusters.Points[cluster.FirstPoint + p] + 1);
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
      std::uint32_t name = 0;
      std::uint32_t reached = 0;
#pragma GCC unroll 8
      for (int c = 0; c < count; ++c)
      {
        name += ((facets.Corners[f] >> c) & 1) != 0 ? names[corners[c]] : 0;
        reached |= ((facets.Corners[f] >> c) & 1) != 0 ? inBand[corners[c]] : 0;
      }
      name = Choose((reached & (reached - 1)) != 0, name, 0U);
#pragma GCC unroll 8
      for (int c = 0; c < count; ++c)
      {
        ofCorner[c] ^= ((facets.Corners[f] >> c) & 1) != 0 ? name : 0;
      }
    }
    for (int c = 0; c < count; ++c)
    {
      sums[corners[c]] ^= ofCorner[c];
    }
  }
}

/// What the clusters that have a point find out about it. The order that they come in is no matter.
struct Meeting
{
  std::atomic<std::uint32_t> AnyCluster;
  /// Each facet's hash is XORed into its points, so the two sides of an inner facet cancel.
  std::atomic<std::uint32_t> Facets;
  std::atomic<bool> IsShared, IsOnBorder;
};

constexpr auto Relaxed = std::memory_order_relaxed;

void Arrive(const Clusters& clusters, Id index, const std::uint8_t* bands, Meeting* meetings)
{
  constexpr std::array<decltype(&SumFacets<Shape::Quad>), LinearShapes + 1> byShape{
    SumFacets<Shape::Line>, SumFacets<Shape::Triangle>, SumFacets<Shape::Quad>,
    SumFacets<Shape::Pixel>, SumFacets<Shape::Tetrahedron>, SumFacets<Shape::Pyramid>,
    SumFacets<Shape::Wedge>, SumFacets<Shape::Hexahedron>, SumFacets<Shape::Voxel>,
    SumFacets<Shape::General>
  };
  const Cluster& cluster = clusters.All[index];
  const std::uint32_t* points = clusters.Points.data() + cluster.FirstPoint;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    meetings[points[p]].AnyCluster.store(static_cast<std::uint32_t>(index), Relaxed);
  }
  std::array<std::uint32_t, Cluster::MaxPoints> sums;
  byShape[static_cast<int>(cluster.Kind)](clusters, cluster, bands, sums.data());
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    meetings[points[p]].Facets.fetch_xor(sums[p], Relaxed);
  }
}

void Compare(const Clusters& clusters, Id index, Meeting* meetings)
{
  const Cluster& cluster = clusters.All[index];
  std::for_each_n(clusters.Points.begin() + cluster.FirstPoint, cluster.PointCount,
    [&](std::uint32_t point)
    {
      Meeting spare;
      const Id other = meetings[point].AnyCluster.load(Relaxed);
      (other != index ? meetings[point] : spare).IsShared.store(true, Relaxed);
      if (other / Clusters::SubdomainSize != index / Clusters::SubdomainSize)
      {
        meetings[point].IsOnBorder.store(true, Relaxed);
      }
    });
}

} // namespace

void Clusters::MarkBorders(Id pointCount, Executor& executor, const std::uint8_t* bands)
{
  const Buffer memory = Buffer::Of<Meeting>(pointCount);
  auto* meetings = memory.As<Meeting>();
  executor.ForEach(pointCount, LightGrain, [&](Id p) { new (meetings + p) Meeting{}; });
  executor.ForEach(Size(this->All), 64, [&](Id i) { Arrive(*this, i, bands, meetings); });
  executor.ForEach(Size(this->All), 64, [&](Id i) { Compare(*this, i, meetings); });
  for (std::vector<std::uint8_t>* flags : { &this->Shared, &this->OnBorder, &this->Exposed })
  {
    ResizeLarge(*flags, Size(this->Points));
  }
  executor.ForEach(Size(this->Points), LightGrain,
    [&](Id p)
    {
      const Meeting& meeting = meetings[this->Points[p]];
      this->Shared[p] = meeting.IsShared.load(Relaxed);
      this->OnBorder[p] = meeting.IsOnBorder.load(Relaxed);
      this->Exposed[p] = meeting.Facets.load(Relaxed) != 0;
    });
  std::vector<std::uint8_t> inOthers(this->GeneralPoints.empty() ? 0 : pointCount);
  for (const std::uint32_t point : this->GeneralPoints)
  {
    inOthers[point] = 1;
  }
  for (Id p = 0; !inOthers.empty() && p < Size(this->Points); ++p)
  {
    this->Shared[p] |= inOthers[this->Points[p]];
    this->OnBorder[p] |= inOthers[this->Points[p]];
  }
}

} // namespace fastcontour
