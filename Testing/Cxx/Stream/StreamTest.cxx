// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/Packing.h"
#include "Stream/PatchClient.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace fastcontour
{
namespace
{

/// One triangle on random edges of a tile.
PatchMesh RandomTriangle(std::mt19937& random)
{
  PatchMesh mesh{ { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0 }, 7, {}, {}, { 0, 1, 2 } };
  std::normal_distribution<float> gauss;
  for (int axis = 0; axis < 3; ++axis)
  {
    std::array<double, 3> point{ 5.0 * axis - 30, 1.0 * (random() % 15), 45.0 + random() % 15 };
    point[axis] += std::uniform_real_distribution<>()(random);
    mesh.Points.push_back(point);
    const std::array<float, 3> n{ gauss(random), gauss(random), gauss(random) };
    const float length = std::hypot(n[0], n[1], n[2]);
    mesh.Normals.push_back({ n[0] / length, n[1] / length, n[2] / length });
  }
  return mesh;
}

std::vector<Patch> Serve(const std::vector<PatchKey>& keys)
{
  std::mt19937 random(1);
  std::vector<Patch> patches = Named(keys);
  for (Patch& patch : patches)
  {
    patch.Bytes = EncodePatch(RandomTriangle(random));
  }
  return Unpack(Pack(patches));
}

std::vector<PatchKey> Row(std::uint64_t surface, std::uint16_t count)
{
  std::vector<PatchKey> keys;
  for (std::uint16_t x = 0; x < count; ++x)
  {
    keys.push_back({ surface, 0, { x, 0, 0 } });
  }
  return keys;
}

TEST(PatchCodec, KeepsItsErrorBounds)
{
  std::mt19937 random(5);
  for (int trial = 0; trial < 3000; ++trial)
  {
    const PatchMesh mesh = RandomTriangle(random);
    Picture picture;
    DecodePatch(EncodePatch(mesh), picture);
    ASSERT_EQ(picture.Corners, (std::vector<std::int64_t>{ 0, 1, 2 }));
    for (int i = 0; i < 3; ++i)
    {
      double cosine = 0;
      for (int axis = 0; axis < 3; ++axis)
      {
        ASSERT_NEAR(picture.Points[3 * i + axis], mesh.Points[i][axis], 1.0 / 512);
        cosine += picture.Normals[3 * i + axis] * mesh.Normals[i][axis];
      }
      ASSERT_GT(cosine, std::cos(M_PI / 180));
    }
  }
}

TEST(PatchCodec, DamageNeverGivesOtherTriangles)
{
  const ByteString whole = Serve(Row(1, 1))[0].Bytes;
  Picture expected;
  DecodePatch(whole, expected);
  for (std::size_t i = 0; i < whole.size(); ++i)
  {
    Picture picture;
    EXPECT_THROW(DecodePatch({ whole.begin(), whole.begin() + i }, picture), DamagedBytes);
    ByteString flipped = whole;
    flipped[i] ^= 1;
    try
    {
      DecodePatch(flipped, picture);
      EXPECT_EQ(picture.Points, expected.Points);
    }
    catch (const DamagedBytes&)
    {
      EXPECT_TRUE(picture.Points.empty());
    }
  }
}

void ExpectEachCoveredOnce(const std::vector<PatchKey>& visible, const std::vector<PatchKey>& drawn)
{
  for (const PatchKey& key : visible)
  {
    const auto covers = [&](const PatchKey& other) { return key.At(other.Level) == other; };
    EXPECT_EQ(std::count_if(drawn.begin(), drawn.end(), covers), 1);
  }
}

TEST(PatchClient, TheFirstStepAfterATurnLeavesNoGap)
{
  for (int before = 1; before < 16; ++before)
  {
    PatchClient client;
    client.Show(Row(1, before));
    client.Refine(0, Serve);
    client.Show(Row(1, 16));
    client.Refine(16, Serve);
    ExpectEachCoveredOnce(Row(1, 16), client.ToDraw());
  }
}

TEST(PatchClient, RefinesLevelByLevelAndCoversEachPlaceOnce)
{
  PatchClient client;
  const std::vector<PatchKey> visible = Row(1, 16);
  client.Show(visible);
  std::vector<std::size_t> drawn;
  while (client.Pending() > 0)
  {
    EXPECT_EQ(client.Refine(4, Serve), "");
    drawn.push_back(client.ToDraw().size());
    ExpectEachCoveredOnce(visible, client.ToDraw());
  }
  EXPECT_EQ(drawn, (std::vector<std::size_t>{ 4, 6, 8, 10, 12, 14, 16 }));
}

TEST(PatchClient, ANewPictureDropsPendingWork)
{
  PatchClient client;
  client.Show(Row(1, 16));
  client.Refine(4, Serve);
  client.Show(Row(2, 3));
  EXPECT_TRUE(client.ToDraw().empty());
  client.Refine(0, Serve);
  EXPECT_EQ(client.ToDraw(), Row(2, 3));
  EXPECT_EQ(client.ReceivedPatches, 4 + 3);
}

TEST(PatchClient, ReportsADamagedPatchAndDrawsTheRest)
{
  PatchClient client;
  client.Show(Row(1, 4));
  const std::string fault = client.Refine(0,
    [](const std::vector<PatchKey>& keys)
    {
      std::vector<Patch> patches = Serve(keys);
      patches.back().Bytes[20] ^= 1;
      return patches;
    });
  EXPECT_NE(fault.find("checksum"), std::string::npos);
  EXPECT_EQ(client.ToDraw(), Row(1, 3));
  EXPECT_EQ(client.Pending(), 0);
}

} // namespace
} // namespace fastcontour
