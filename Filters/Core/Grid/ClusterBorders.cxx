// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Clusters.h"

#include "Core/Base/Buffer.h"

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
void SumFacets(const Clusters& clusters, const Cluster& cluster, std::uint32_t* sums)
{
  constexpr Facets facets = FacetsOf(Kind);
  constexpr int count = CornerCount(Kind);
  std::array<std::uint32_t, Cluster::MaxPoints> names;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    names[p] = Scramble(clusters.Points[cluster.FirstPoint + p] + 1);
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
#pragma GCC unroll 8
      for (int c = 0; c < count; ++c)
      {
        name += ((facets.Corners[f] >> c) & 1) != 0 ? names[corners[c]] : 0;
      }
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

/**
 * Sets Clusters::Exposed, for the points of facets that no other cell has: those on the mesh's
 * boundary, and those where it does not conform, as at hanging nodes.
 *
 * Each facet's hash is XORed into its points, so the two sides of an inner facet cancel.
 */
void MarkExposed(Clusters& clusters, Id pointCount, Executor& executor)
{
  const Buffer partial = Buffer::Of<std::uint32_t>(Size(clusters.Points));
  executor.ForEach(Size(clusters.All), 64,
    [&](Id i)
    {
      constexpr std::array<decltype(&SumFacets<Shape::Quad>), LinearShapes + 1> byShape{
        SumFacets<Shape::Line>, SumFacets<Shape::Triangle>, SumFacets<Shape::Quad>,
        SumFacets<Shape::Pixel>, SumFacets<Shape::Tetrahedron>, SumFacets<Shape::Pyramid>,
        SumFacets<Shape::Wedge>, SumFacets<Shape::Hexahedron>, SumFacets<Shape::Voxel>,
        SumFacets<Shape::Other>
      };
      const Cluster& cluster = clusters.All[i];
      byShape[static_cast<int>(cluster.Kind)](
        clusters, cluster, partial.As<std::uint32_t>() + cluster.FirstPoint);
    });
  std::vector<std::uint32_t> sums(pointCount);
  for (Id p = 0; p < Size(clusters.Points); ++p)
  {
    sums[clusters.Points[p]] ^= partial.As<std::uint32_t>()[p];
  }
  clusters.Exposed.resize(clusters.Points.size());
  executor.ForEach(Size(clusters.Points), LightGrain,
    [&, points = clusters.Points.data(), exposed = clusters.Exposed.data()](Id p)
    { exposed[p] = sums[points[p]] != 0; });
}

/// For each of Points: whether it is in more than one run of `runLength` clusters.
std::vector<std::uint8_t> InSeveralRuns(const Clusters& clusters, Id runLength, Id pointCount)
{
  constexpr std::int32_t none = -1;
  constexpr std::int32_t several = -2;
  std::vector<std::int32_t> runs(pointCount, none);
  for (Id i = 0; i < Size(clusters.All); ++i)
  {
    const auto run = static_cast<std::int32_t>(i / runLength);
    const Cluster& cluster = clusters.All[i];
    std::for_each_n(clusters.Points.begin() + cluster.FirstPoint, cluster.PointCount,
      [&](std::uint32_t point)
      {
        const std::int32_t known = runs[point];
        runs[point] = (known == none) | (known == run) ? run : several;
      });
  }
  std::vector<std::uint8_t> flags(clusters.Points.size());
  std::transform(clusters.Points.begin(), clusters.Points.end(), flags.begin(),
    [&](std::uint32_t point) { return runs[point] == several; });
  return flags;
}

} // namespace

void Clusters::MarkBorders(Id pointCount, Executor& executor)
{
  if (this->Shared.empty())
  {
    this->Shared = InSeveralRuns(*this, 1, pointCount);
  }
  this->OnBorder = InSeveralRuns(*this, DistrictSize, pointCount);
  MarkExposed(*this, pointCount, executor);
  std::vector<std::uint8_t> inOthers(this->OtherPoints.empty() ? 0 : pointCount);
  for (const std::uint32_t point : this->OtherPoints)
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
