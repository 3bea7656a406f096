// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/LatticeSurface.h"
#include "Core/Grid/Bricks.h"
#include "Core/Grid/Lattice/Tiles.h"
#include "Core/Search/GroupIndex.h"
#include "Core/Surface/Lattice/PencilSite.h"
#include "Fixtures.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cstring>
#include <set>

namespace fastcontour::test
{
namespace
{

using Edge = std::pair<Id, Id>;
using Triangle = std::array<Edge, 3>;

const CaseTable& Cases()
{
  static const CaseTable cases(Shape::Voxel, FanCases(), SlotInCell);
  return cases;
}

SurfaceOptions Everything()
{
  return { false, true, true, true, true, true };
}

/// Marching cubes, a cell at a time.
template <typename T>
std::vector<Triangle> BruteForce(
  const RandomLattice<T>& data, double value, const std::vector<Index3>& cells)
{
  static const CellCases cases = FanCases();
  std::vector<Triangle> triangles;
  for (const Index3& cell : cells)
  {
    const std::array<Id, 8> corners = data.Dataset.Corners(cell);
    unsigned inside = 0;
    for (int c = 0; c < 8; ++c)
    {
      inside |= (static_cast<double>(data.Values[corners[c]]) >= value) << c;
    }
    for (Id first = 0; !data.RangeOf(cell).IsEmpty() && first < Size(cases[inside]); first += 3)
    {
      Triangle t;
      for (int k = 0; k < 3; ++k)
      {
        const Id in = corners[cases[inside][first + k].Inside];
        const Id out = corners[cases[inside][first + k].Outside];
        t[k] =
          static_cast<double>(data.Values[in]) == value ? Edge(in, in) : Edge(std::minmax(in, out));
      }
      if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0])
      {
        triangles.push_back(t);
      }
    }
  }
  std::sort(triangles.begin(), triangles.end());
  return triangles;
}

Edge EdgeOf(const Surface& surface, Id point)
{
  const Crossing& at = surface.Crossings.As<Crossing>()[point];
  return { at.From, at.To };
}

std::vector<Triangle> TrianglesOf(const Surface& surface)
{
  std::vector<Triangle> triangles(surface.Triangles().Count);
  const IdArray ids{ surface.Triangles().Connectivity.As<void>(), surface.WideIds };
  for (Id i = 0; i < 3 * Size(triangles); ++i)
  {
    triangles[i / 3][i % 3] = EdgeOf(surface, ids[i]);
  }
  std::sort(triangles.begin(), triangles.end());
  return triangles;
}

std::string BytesOf(const Surface& surface)
{
  std::string bytes(surface.Triangles().Connectivity.As<char>(), 12 * surface.Triangles().Count);
  for (const Buffer* triples : { &surface.Points, &surface.Normals, &surface.Gradients })
  {
    bytes.append(triples->As<char>(), 12 * surface.PointCount);
  }
  return bytes;
}

Surface Contour(const Lattice& lattice, double value, Executor& executor,
  const SurfaceOptions& options = Everything())
{
  const Grid grid = lattice;
  GroupIndex index(grid, Bricks(grid, 0).CuttableSpans(executor), executor);
  return ExtractSurface(
    lattice, { { value, index.Select(lattice, value, executor) } }, Cases(), options, executor);
}

template <typename T>
void CheckRandomCells(unsigned seed, const Index3& dimensions)
{
  std::mt19937 random(seed);
  const RandomLattice<T> data(seed, dimensions, 5, std::is_floating_point_v<T>);
  std::vector<Index3> cells;
  SelectionBuilder selection;
  data.Cells().ForEach(
    [&](const Index3& c)
    {
      if (random() % 4 <= seed % 4)
      {
        cells.push_back(c);
        Tiles(data.Dataset).Select({ c, { c[0] + 1, c[1] + 1, c[2] + 1 } }, selection);
      }
    });
  BackwardThreads executor;
  for (const double value : { 1.5, 3.0 })
  {
    const Surface surface = ExtractSurface(
      data.Dataset, { { value, selection.Finish() } }, Cases(), Everything(), executor);
    ASSERT_EQ(TrianglesOf(surface), BruteForce(data, value, cells)) << "seed " << seed;
    std::set<Edge> edges;
    for (Id p = 0; p < surface.PointCount; ++p)
    {
      ASSERT_TRUE(edges.insert(EdgeOf(surface, p)).second) << "a point is doubled";
    }
  }
}

TEST(LatticeSurface, AnySelectionGivesWhatBruteForceGives)
{
  std::mt19937 random(1);
  const auto edge = [&] { return static_cast<Id>(2 + random() % 33); };
  for (unsigned seed = 0; seed < 12; ++seed)
  {
    CheckRandomCells<std::uint8_t>(seed, { edge(), edge(), edge() });
    CheckRandomCells<float>(100 + seed, { edge(), edge(), edge() });
  }
}

TEST(LatticeSurface, RowsOfSeveralPencilsGiveWhatBruteForceGives)
{
  constexpr Id longest = Id{ TileEdge } * MostTilesInPencil + 1;
  unsigned seed = 0;
  for (const Index3& dimensions : { Index3{ longest, 17, 2 }, Index3{ longest + 1, 17, 3 },
         Index3{ 2 * longest - 1, 2, 17 }, Index3{ 2 * longest, 3, 3 } })
  {
    CheckRandomCells<std::uint8_t>(seed, dimensions);
    CheckRandomCells<float>(++seed, dimensions);
  }
}

TEST(LatticeSurface, EightPencilsThatMeetAgreeOnTheirPoints)
{
  CheckRandomCells<float>(1, { Id{ TileEdge } * MostTilesInPencil + 2, 17, 17 });
}

template <typename T>
void CheckEveryTarget()
{
  RandomLattice<T> data(7, { 37, 19, 18 }, 7, std::is_floating_point_v<T>);
  data.Dataset.Axes = { Vec3{ 0.3, 0.1, 0 }, Vec3{ 0, -1.7, 0.2 }, Vec3{ 0.1, 0, 0.9 } };
  const std::int64_t scalar = HWY_SCALAR | HWY_EMU128;
  Executor serial;
  for (const double value : { 2.4, 3.0 })
  {
    hwy::SetSupportedTargetsForTest(scalar);
    const std::string expected = BytesOf(Contour(data.Dataset, value, serial));
    hwy::SetSupportedTargetsForTest(0);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
    {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_TRUE(BytesOf(Contour(data.Dataset, value, serial)) == expected)
        << hwy::TargetName(target) << ", " << sizeof(T) << " bytes";
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST(LatticeSurface, EverySimdTargetGivesTheScalarOnesBits)
{
  std::apply([](auto... zeros) { (CheckEveryTarget<decltype(zeros)>(), ...); },
    std::tuple<std::int8_t, std::uint8_t, std::int16_t, std::uint16_t, std::int32_t, std::uint32_t,
      std::int64_t, std::uint64_t, float, double>());
}

TEST(LatticeSurface, TheOrderOfTasksDoesNotChangeABit)
{
  const RandomLattice<std::int16_t> data(3, { 70, 60, 50 }, 9);
  Executor serial;
  BackwardThreads threads;
  EXPECT_TRUE(
    BytesOf(Contour(data.Dataset, 4, serial)) == BytesOf(Contour(data.Dataset, 4, threads)));
}

TEST(LatticeSurface, ASurfaceWrittenPastTheCacheIsWhole)
{
  const RandomLattice<std::uint8_t> data(5, { 50, 45, 40 }, 9);
  Executor serial;
  SurfaceOptions options = Everything();
  options.Offsets = true;
  const Surface small = Contour(data.Dataset, 4, serial, {});
  ASSERT_FALSE(small.IsLarge);
  for (const Id limit : { options.NarrowIdLimit, Id{ -1 } })
  {
    options.NarrowIdLimit = limit;
    const Surface large = Contour(data.Dataset, 4, serial, options);
    ASSERT_TRUE(large.IsLarge);
    const Primitives& triangles = large.Triangles();
    ASSERT_EQ(triangles.Count, small.Triangles().Count);
    const IdArray offsets{ triangles.Offsets.As<void>(), large.WideIds };
    const IdArray ids{ triangles.Connectivity.As<void>(), large.WideIds };
    for (Id i = 0; i <= triangles.Count; ++i)
    {
      ASSERT_EQ(offsets[i], 3 * i);
    }
    for (Id i = 0; i < 3 * triangles.Count; ++i)
    {
      ASSERT_EQ(ids[i], small.Triangles().Connectivity.As<std::int32_t>()[i]);
    }
    EXPECT_EQ(
      std::memcmp(large.Points.As<void>(), small.Points.As<void>(), 12 * small.PointCount), 0);
  }
}

TEST(LatticeSurface, IdsWidenWhenTheConnectivityOutgrowsThem)
{
  const RandomLattice<std::uint8_t> data(4, { 20, 20, 20 }, 9);
  Executor serial;
  SurfaceOptions options = Everything();
  const Surface narrow = Contour(data.Dataset, 4.5, serial);
  options.NarrowIdLimit = 3 * narrow.Triangles().Count;
  EXPECT_FALSE(Contour(data.Dataset, 4.5, serial, options).WideIds);
  --options.NarrowIdLimit;
  Surface wide = Contour(data.Dataset, 4.5, serial, options);
  EXPECT_TRUE(wide.WideIds);
  EXPECT_EQ(TrianglesOf(wide), TrianglesOf(narrow));
  AddOffsets(wide, serial);
  EXPECT_EQ(wide.Triangles().Offsets.As<std::int64_t>()[wide.Triangles().Count],
    3 * narrow.Triangles().Count);
}

} // namespace
} // namespace fastcontour::test
