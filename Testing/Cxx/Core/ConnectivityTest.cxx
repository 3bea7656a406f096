// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Connectivity.h"
#include "Core/Base/DisjointSets.h"
#include "Core/Region/Measures.h"
#include "Fixtures.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace fastcontour::test
{
namespace
{

/**
 * Vertices, segments and triangles, several batches of each. Every point is used. The points of one
 * primitive are near each other in the list, but for a share that lie anywhere.
 */
Surface RandomPrimitives(unsigned seed, bool hasWideIds, int farPerMille)
{
  constexpr Id points = 90'000;
  std::mt19937 random(seed);
  SurfaceOptions options;
  options.DoublePoints = true;
  options.NarrowIdLimit = hasWideIds ? -1 : options.NarrowIdLimit;
  Surface surface(options, points, { points, 40'000, 70'001 });
  std::generate_n(surface.Points.As<double>(), 3 * points, [&] { return random() % 1000 / 7.0; });
  for (Id size = 1; size <= 3; ++size)
  {
    const Primitives& cells = surface.Cells[size - 1];
    for (Id i = 0; i < size * cells.Count; ++i)
    {
      const Id near = i / size * points / cells.Count / 40 * 40 + Id(random() % 40);
      const bool isFar = static_cast<int>(random() % 1000) < farPerMille;
      const Id point = size == 1 ? i : (isFar ? Id(random() % points) : near);
      surface.WithIdType([&](auto zero)
        { cells.Connectivity.As<decltype(zero)>()[i] = static_cast<decltype(zero)>(point); });
    }
  }
  return surface;
}

std::vector<Id> Expand(const RegionRuns& runs)
{
  std::vector<Id> regions;
  for (const RegionRun& run : Concatenate(runs))
  {
    EXPECT_EQ(run.Begin, Size(regions));
    regions.resize(run.End, run.Region);
  }
  return regions;
}

void ExpectRegionsOfUnionFind(const Surface& surface, const Regions& regions)
{
  const std::vector<Id> ofPoints = Expand(regions.Points);
  ASSERT_EQ(Size(ofPoints), surface.PointCount);
  DisjointSets<Id> sets(surface.PointCount);
  std::vector<Id> sizes(regions.Sizes.size());
  for (Id size = 1; size <= 3; ++size)
  {
    const IdArray ids{ surface.Cells[size - 1].Connectivity.As<void>(), surface.WideIds };
    const std::vector<Id> ofCells = Expand(regions.Cells[size - 1]);
    ASSERT_EQ(Size(ofCells), surface.Cells[size - 1].Count);
    for (Id i = 0; i < size * Size(ofCells); ++i)
    {
      sets.Join(ids[i], ids[i - i % size]);
      ASSERT_EQ(ofPoints[ids[i]], ofCells[i / size]);
      sizes.at(ofCells[i / size]) += i % size == 0;
    }
  }
  Id count = 0;
  for (Id point = 0; point < surface.PointCount; ++point)
  {
    count += sets.Find(point) == point;
  }
  EXPECT_EQ(regions.Sizes, sizes);
  EXPECT_EQ(Size(sizes), count);
  EXPECT_EQ(std::count(sizes.begin(), sizes.end(), 0), 0);
}

} // namespace

TEST(Connectivity, RegionsAreThoseOfAPlainUnionFindInAnyOrderOfPoints)
{
  for (const int farPerMille : { 0, 2, 1000 })
  {
    const Surface surface = RandomPrimitives(farPerMille, farPerMille != 2, farPerMille);
    Executor serial;
    BackwardThreads threads;
    const Regions regions = FindRegions(surface, serial);
    ExpectRegionsOfUnionFind(surface, regions);
    EXPECT_EQ(Expand(FindRegions(surface, threads).Points), Expand(regions.Points));
  }
}

TEST(Connectivity, EverySimdTargetMeasuresAlikeAndAsTheFormulasDo)
{
  const Surface surface = RandomPrimitives(1, true, 0);
  double area = 0;
  double volume = 0;
  for (const Id* ids = surface.Triangles().Connectivity.As<Id>();
       ids < surface.Triangles().Connectivity.As<Id>() + 3 * surface.Triangles().Count; ids += 3)
  {
    const auto corner = [&](int k) { return surface.Point(ids[k]) - surface.Point(0); };
    area += Length(Cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
    volume += Dot(corner(0), Cross(corner(1), corner(2))) / 6;
  }
  Executor serial;
  const std::array<double, 2> measured = MeasureSolid(surface, 3, {}, serial);
  EXPECT_NEAR(measured[0], area, 1e-10 * area);
  EXPECT_NEAR(measured[1], volume, 1e-10 * area);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
  {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_EQ(MeasureSolid(surface, 3, {}, serial), measured) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

} // namespace fastcontour::test
