// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/LinkMeter.h"
#include "Volume.h"

#include <gtest/gtest.h>

namespace fastcontour::test
{
namespace
{

const Index3 Row{ 16 * TileEdge + 1, 20, 20 }; // 16 × 2 × 2 tiles

TEST(PatchCodec, GivesTheKernelsTrianglesWithinItsErrorBounds)
{
  Volume volume({ 40, 33, 18 }, true, "colour");
  PatchClient client;
  client.Show(volume.List(1, 0.1));
  EXPECT_EQ(client.Refine(0, volume.Server()), "");
  const Picture picture = client.Draw(client.ToDraw(false));
  const Result whole = volume.Whole(0.1);
  const Surface& surface = whole.Geometry;
  ASSERT_EQ(Size(picture.Corners), 3 * surface.Triangles().Count);
  EXPECT_LT(client.HeldBytes, 8 * picture.Values.size());

  // Within a tile, the triangles come in the kernel's order. The kernel passes from tile to tile.
  std::vector<std::pair<Id, Id>>
    unmatched; // of each tile: the range of its triangles that are left
  for (const auto& [key, tiles] : client.ToDraw(false))
  {
    const Id first = unmatched.empty() ? 0 : unmatched.back().second;
    unmatched.emplace_back(first, first + Size(client.Draw({ { key, tiles } }).Corners) / 3);
  }
  std::vector<Id> order;
  for (Id triangle = 0; triangle < surface.Triangles().Count; ++triangle)
  {
    const auto isNext = [&](const std::pair<Id, Id>& range)
    {
      bool isNear = range.first < range.second;
      for (Id k = 0; isNear && k < 3; ++k)
      {
        isNear =
          Length(Vec3::From(&picture.Points[3 * Id{ picture.Corners[3 * range.first + k] }]) -
            surface.Point(surface.Triangles().Connectivity.As<Id>()[3 * triangle + k])) <
          1.0 / 512 + 1e-5;
      }
      return isNear;
    };
    const auto tile = std::find_if(unmatched.begin(), unmatched.end(), isNext);
    ASSERT_NE(tile, unmatched.end()) << "triangle " << triangle;
    order.push_back(tile->first++);
  }
  std::map<Id, Vec3> placed;
  for (Id i = 0; i < Size(picture.Corners); ++i)
  {
    const Id ours = picture.Corners[3 * order[i / 3] + i % 3];
    const Id theirs = surface.Triangles().Connectivity.As<Id>()[i];
    const Vec3 position = Vec3::From(&picture.Points[3 * ours]);

    ASSERT_EQ(placed.emplace(theirs, position).first->second, position); // neighbours meet
    ASSERT_GT(Dot(Vec3::From(&picture.Normals[3 * ours]),
                Vec3::From(surface.Normals.As<float>() + 3 * theirs)),
      std::cos(M_PI / 180));
    ASSERT_LT(Length(Vec3::From(&picture.Colours[3 * ours]) -
                Vec3::From(whole.OnPoints[0].Values.As<double>() + 3 * theirs)),
      2 * TileEdge / 8000.0);
  }
}

TEST(PatchCodec, DamageIsAlwaysNoticed)
{
  Volume volume({ 9, 6, 5 }, false);
  const std::vector<Patch> listing = volume.List(1, 0.1);
  const PatchFrame frame = PatchFrame::Decode(listing[0].Bytes);
  const auto [key, whole] = volume.Serve({ listing.back().Key })[0];
  EXPECT_FALSE(DecodePatch(whole, frame, key).Corners.empty());
  for (std::size_t i = 0; i < whole.size(); ++i)
  {
    EXPECT_THROW(DecodePatch({ whole.begin(), whole.begin() + i }, frame, key), DamagedBytes);
    ByteString flipped = whole;
    flipped[i] ^= 1;
    EXPECT_THROW(DecodePatch(flipped, frame, key), DamagedBytes);
  }
  EXPECT_THROW(DecodePatch(whole, frame, { 1, 0, { 1, 0, 0 } }), DamagedBytes);
}

/// The levels that are drawn at each of the tiles.
std::multiset<int> LevelsAt(const std::vector<Patch>& listing, const PatchLayout& layout)
{
  std::multiset<int> levels;
  for (const auto& [key, bytes] : listing)
  {
    for (int level = 0; key.Level == 0 && level <= CoarsestLevel; ++level)
    {
      const auto found = layout.find(key.At(level));
      const auto within = [&, tile = key.Tile](int a) { return tile[a] % (1 << level) << (2 * a); };
      if (found != layout.end() && (found->second >> (within(0) + within(1) + within(2)) & 1) != 0)
      {
        levels.insert(level);
      }
    }
  }
  return levels;
}

TEST(PatchClient, RefinesLevelByLevelAndCoversEachPlaceOnce)
{
  Volume volume(Row, false);
  const std::vector<Patch> listing = volume.List(1, 0.1);
  PatchClient client;
  client.Show(listing);
  std::vector<int> coarsest;
  while (client.Pending() > 0)
  {
    EXPECT_EQ(client.Refine(coarsest.size() < 3 ? 4 : 32, volume.Server()), "");
    const std::multiset<int> levels = LevelsAt(listing, client.ToDraw(false));
    EXPECT_EQ(levels.size(), 64);
    coarsest.push_back(*levels.rbegin());
  }
  EXPECT_EQ(coarsest, (std::vector<int>{ 2, 2, 1, 1, 0 }));
}

TEST(PatchClient, InMotionItDrawsAllThatItHoldsAndTheRestCoarsely)
{
  Volume volume(Row, false);
  PatchClient client;
  client.Show(volume.List(1, 0.1, 9));
  client.Refine(0, volume.Server());
  client.Show(volume.List(1, 0.1, 2));
  const std::vector<Patch> all = volume.List(1, 0.1);
  EXPECT_EQ(LevelsAt(all, client.ToDraw(false)).size(), 2);
  const std::multiset<int> levels = LevelsAt(all, client.ToDraw(true));
  EXPECT_EQ(levels.count(0), 9);
  EXPECT_EQ(levels.count(CoarsestLevel), 64 - 9);
}

TEST(PatchClient, ANewPictureDropsPendingWork)
{
  Volume volume(Row, false);
  PatchClient client;
  client.Show(volume.List(1, 0.1));
  client.Refine(4, volume.Server());
  client.Show(volume.List(2, 0.2, 3));
  EXPECT_TRUE(client.ToDraw(true).empty());
  client.Refine(0, volume.Server());
  EXPECT_EQ(client.ToDraw(false).size(), 3);
  EXPECT_EQ(client.ReceivedPatches, 4 + 4 + 3);
}

TEST(PatchClient, ReportsADamagedPatchAndDrawsAStandIn)
{
  Volume volume(Row, false);
  const std::vector<Patch> listing = volume.List(1, 0.1, 4);
  PatchClient client;
  client.Show(listing);
  const std::string fault = client.Refine(0,
    [&](const std::vector<PatchKey>& keys)
    {
      std::vector<Patch> patches = volume.Serve(keys);
      patches.back().Bytes[20] ^= 1;
      return patches;
    });
  EXPECT_NE(fault.find("checksum"), std::string::npos);
  EXPECT_EQ(LevelsAt(listing, client.ToDraw(false)), (std::multiset<int>{ 0, 0, 0, 2 }));
  EXPECT_EQ(client.Pending(), 0);
}

TEST(LinkMeter, StepsSettleBelowAFifthOfASecond)
{
  LinkMeter meter;
  meter.NoteRoundTrip(0.02);
  for (const double bytesPerSecond : { 125e3, 1250e3, 30e3 })
  {
    double seconds = 0;
    for (int step = 0; step < 4; ++step)
    {
      seconds = 0.02 + static_cast<double>(meter.StepBytes()) / bytesPerSecond;
      meter.NoteStep(meter.StepBytes(), seconds);
    }
    EXPECT_NEAR(seconds, 0.15, 0.01);
  }
}

} // namespace
} // namespace fastcontour::test
