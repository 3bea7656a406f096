// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Engine.h"

#include "Core/Base/Hash.h"
#include "Core/Grid/Cells/CellType.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <condition_variable>
#include <future>
#include <map>

using namespace fastcontour;

namespace
{

constexpr Id Side = 20;

Array Scalars(const std::function<double(const Index3&)>& field, std::uint64_t stamp = 1)
{
  std::vector<float> values;
  IndexBox{ {}, { Side, Side, Side } }.ForEach(
    [&](const Index3& at) { values.push_back(static_cast<float>(field(at))); });
  Array array = Array::Of(std::move(values), 1, stamp);
  array.Name = "s";
  array.IsActive = true;
  return array;
}

double Ball(const Index3& at)
{
  return static_cast<double>(
    -(at[0] - 9) * (at[0] - 9) - (at[1] - 10) * (at[1] - 10) - (at[2] - 9) * (at[2] - 9));
}

/// The same on every platform, which the standard library's distributions are not.
double Noise(const Index3& at)
{
  return static_cast<double>(HashNumber(Flatten(at, { Side, Side, Side })) >> 60);
}

BlockInput Image(Array scalars)
{
  BlockInput block;
  block.PointCount = Side * Side * Side;
  block.CellCount = (Side - 1) * (Side - 1) * (Side - 1);
  block.Lattice.emplace().Dimensions = { Side, Side, Side };
  block.PointArrays = { std::move(scalars) };
  return block;
}

/// The image's cells, as voxels or as convex point sets.
BlockInput MeshOf(Array scalars, CellType type = CellType::Voxel)
{
  BlockInput block = Image(std::move(scalars));
  const Index3 size = std::exchange(block.Lattice, std::nullopt)->Dimensions;
  std::vector<double> points;
  IndexBox{ {}, size }.ForEach(
    [&](const Index3& at)
    {
      for (const Id step : at)
      {
        points.push_back(static_cast<double>(step));
      }
    });
  std::vector<Id> offsets{ 0 };
  std::vector<Id> ids;
  IndexBox{ {}, { Side - 1, Side - 1, Side - 1 } }.ForEach(
    [&](const Index3& at)
    {
      IndexBox{ at, { at[0] + 2, at[1] + 2, at[2] + 2 } }.ForEach(
        [&](const Index3& corner) { ids.push_back(Flatten(corner, size)); });
      offsets.push_back(Size(ids));
    });
  block.Points = Array::Of(std::move(points), 3, 2);
  block.Cells.Runs = { { Array::Of(std::move(offsets), 1, 3), Array::Of(std::move(ids), 1, 4),
    Array::Of(
      std::vector<std::uint8_t>(block.CellCount, static_cast<std::uint8_t>(type)), 1, 5) } };
  return block;
}

Result Contour(Engine& engine, const Input& input, double value, Method method = Method::SpanSpace)
{
  Options options;
  options.Values = { value };
  options.Index.Kind = method;
  Executor serial;
  return std::move(engine.Contour(input, options, serial).at(0).value());
}

/// NaN unless each edge is run along once each way.
double VolumeOf(const Surface& surface)
{
  std::map<std::pair<Id, Id>, int> runs;
  double volume = 0;
  for (Id t = 0; t < surface.Triangles().Count; ++t)
  {
    const Id* ids = surface.Triangles().Connectivity.As<Id>() + 3 * t;
    volume += Dot(surface.Point(ids[0]), Cross(surface.Point(ids[1]), surface.Point(ids[2]))) / 6;
    for (int k = 0; k < 3; ++k)
    {
      runs[std::minmax(ids[k], ids[(k + 1) % 3])] += ids[k] < ids[(k + 1) % 3] ? 1 : 16;
    }
  }
  return std::all_of(runs.begin(), runs.end(), [](const auto& run) { return run.second == 17; })
    ? volume
    : NAN;
}

/// Threads that stand for ranks.
class Meeting
{
public:
  explicit Meeting(Id ranks)
    : Posted(ranks)
  {
  }

  Communicator For(Id self)
  {
    return { self, Size(this->Posted),
      [this, self](const Message& own) { return this->Gather(self, own); } };
  }

private:
  Message Gather(Id self, const Message& own)
  {
    std::unique_lock<std::mutex> lock(this->Mutex);
    this->Posted[self] = own;
    const Id round = this->Arrivals++ / Size(this->Posted);
    if (this->Arrivals % Size(this->Posted) == 0)
    {
      this->Joined = Concatenate(this->Posted);
      this->Changed.notify_all();
    }
    this->Changed.wait(lock, [&] { return this->Arrivals / Size(this->Posted) > round; });
    return this->Joined;
  }

  std::mutex Mutex;
  std::condition_variable Changed;
  std::vector<Message> Posted;
  Message Joined;
  Id Arrivals = 0;
};

/// Each rank has a cube of ones, which touches the next rank's. No cell is a ghost.
std::vector<std::future<Measures>> MeasureCubes(
  Meeting& meeting, const std::vector<int>& components)
{
  std::vector<std::future<Measures>> ranks;
  for (Id self = 0; self < Size(components); ++self)
  {
    Options options;
    options.Values = { 0.5 };
    options.ContourBy.Component = components[self];
    options.Capping = options.Regions.Measures = true;
    options.Processes = meeting.For(self);
    Input input{ Image(Scalars([](const Index3& /*at*/) { return 1; })) };
    input[0].Lattice->Origin[0] = static_cast<double>(self * (Side - 1));
    ranks.push_back(std::async(std::launch::async,
      [=]
      {
        Executor serial;
        return *Engine(BuiltInTables()).Contour(input, options, serial).at(0).value().Table;
      }));
  }
  return ranks;
}

} // namespace

TEST(Engine, RanksJoinTheirSolids)
{
  Meeting meeting(3);
  for (std::future<Measures>& rank : MeasureCubes(meeting, { 0, 0, 0 }))
  {
    const Measures table = rank.get();
    ASSERT_EQ(table.Closed, std::vector<std::uint8_t>{ 1 });
    EXPECT_NEAR(table.Areas[0], 14 * 19 * 19, 1e-6);
    EXPECT_NEAR(table.Volumes[0], 3 * 19 * 19 * 19, 1e-6);
  }
}

TEST(Engine, ARankThatFailsLeavesNoneWaiting)
{
  Meeting meeting(3);
  std::vector<std::future<Measures>> ranks = MeasureCubes(meeting, { 0, 5, 0 });
  EXPECT_THROW(ranks[0].get(), Aborted);
  EXPECT_THROW(ranks[1].get(), InputError);
  EXPECT_THROW(ranks[2].get(), Aborted);
  EXPECT_EQ(MeasureCubes(meeting, { 0, 0, 0 })[0].get().Areas.size(), 1);
}

TEST(Engine, EveryMethodClosesABallOnEveryGrid)
{
  for (const BlockInput& block : { Image(Scalars(Ball)), MeshOf(Scalars(Ball)),
         MeshOf(Scalars(Ball), CellType::ConvexPointSet) })
  {
    for (const Method method :
      { Method::SpanSpace, Method::SeedSet, Method::Skeleton, Method::Octree })
    {
      Engine engine(BuiltInTables());
      EXPECT_NEAR(VolumeOf(Contour(engine, { block }, -64, method).Geometry), 2144.7, 40);
    }
  }
}

TEST(Engine, OnlyWhatHasChangedIsBuiltAgain)
{
  Engine engine(BuiltInTables());
  Input input{ MeshOf(Scalars(Ball)) };
  Contour(engine, input, -10);
  input[0].Stamp = 7; // the contents are compared
  Contour(engine, input, -20);
  EXPECT_EQ(engine.Statistics.IndexBuilds, 1);

  input[0].PointArrays = { Scalars([](const Index3& at) { return at[0]; }, 8) };
  EXPECT_EQ(Contour(engine, input, 3.5).Geometry.PointCount, Side * Side);
  EXPECT_EQ(engine.Statistics.IndexBuilds, 2);
  EXPECT_EQ(engine.Statistics.TopologyBuilds, 1);
}

TEST(Engine, CarriesArrays)
{
  Engine engine(BuiltInTables());
  Input input{ Image(Scalars(Ball)) };
  input[0].PointArrays.push_back(Scalars([](const Index3& at) { return at[1]; }, 8));
  const Result result = Contour(engine, input, -30.5);
  ASSERT_GT(result.Geometry.PointCount, 0);
  for (Id p = 0; p < result.Geometry.PointCount; ++p)
  {
    EXPECT_NEAR(result.OnPoints.at(0).Values.As<float>()[p], result.Geometry.Point(p)[1], 1e-5);
  }
}

TEST(Engine, WorksOnAfterBadInput)
{
  Engine engine(BuiltInTables());
  Input input{ MeshOf(Scalars(Ball), CellType::Tetrahedron) };
  EXPECT_THROW(Contour(engine, input, -64), InputError);
  input = { Image(Scalars(Ball)) };
  EXPECT_GT(VolumeOf(Contour(engine, input, -64).Geometry), 0);
}

/// It records a hash of the output, so that builds for other platforms can be compared.
TEST(Engine, EverySimdTargetGivesTheSameBits)
{
  std::vector<std::vector<std::uint64_t>> hashes;
  Executor serial;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
  {
    hwy::SetSupportedTargetsForTest(target);
    hashes.emplace_back();
    for (const BlockInput& block : { Image(Scalars(Noise)), MeshOf(Scalars(Noise)),
           MeshOf(Scalars(Noise), CellType::ConvexPointSet) })
    {
      for (const double value : { 7.0, 8.3 })
      {
        Engine engine(BuiltInTables());
        const Surface surface = Contour(engine, { block }, value).Geometry;
        hashes.back().insert(hashes.back().end(),
          { HashBytes(surface.Points.As<void>(),
              surface.PointCount * (surface.Options.DoublePoints ? 24 : 12), serial),
            HashBytes(surface.Normals.As<void>(), surface.PointCount * 12, serial),
            HashBytes(surface.Triangles().Connectivity.As<void>(), surface.Triangles().Count * 24,
              serial) });
      }
    }
    EXPECT_EQ(hashes.back(), hashes.front()) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
  RecordProperty("hash", std::to_string(HashBytes(hashes[0].data(), 8 * Size(hashes[0]), serial)));
}
