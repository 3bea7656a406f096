// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Mesh/PlainClusterScan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Mesh/PlainClusterScan.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET != HWY_SCALAR

/// Byte shuffles work within 16 bytes on every CPU.
using Sixteen = hn::Full128<std::uint8_t>;

/// Writes one bit for each of `count` corners, rounded up to 64: whether its point is inside.
void ClassifyCorners(
  const std::uint8_t* corners, Id count, const InsideFlags& inside, std::uint8_t* bits)
{
  // The flags fit in two vectors, with point p at byte p % 16 and bit p / 16 % 8.
  const Sixteen d;
  auto lower = hn::Zero(d);
  auto upper = hn::Zero(d);
  for (Id row = 7; row >= 0; --row)
  {
    lower = hn::Add(hn::Add(lower, lower), hn::LoadU(d, &inside[16 * row]));
    upper = hn::Add(hn::Add(upper, upper), hn::LoadU(d, &inside[16 * row + 128]));
  }
  alignas(16) static constexpr std::uint8_t powers[16] = { 1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8,
    16, 32, 64, 128 };
  for (Id i = 0; i < CeilDiv(count, 64) * 64; i += 16)
  {
    const auto points = hn::LoadU(d, corners + i);
    const auto column = hn::And(points, hn::Set(d, 15));
    const auto flags = hn::IfThenElse(hn::TestBit(points, hn::Set(d, 128)),
      hn::TableLookupBytes(upper, column), hn::TableLookupBytes(lower, column));
    const auto bit = hn::TableLookupBytes(hn::Load(d, powers), hn::ShiftRight<4>(points));
    hn::StoreMaskBits(d, hn::TestBit(flags, bit), bits + i / 8);
  }
}

/// Lists the places of the crossed cells, from their corners' bits. Returns how many there are.
template <int Corners>
Id ListCrossedCells(
  const std::uint64_t* words, int count, const GroupBits* mask, std::uint16_t* places)
{
  constexpr std::uint64_t lastCorners = Corners == 4 ? 0x8888888888888888 : 0x8080808080808080;
  Id crossed = 0;
  for (int first = 0; first < count; first += 64 / Corners, ++words)
  {
    // The sum carries into a cell's last bit if any of its corners differs from the next.
    const std::uint64_t changes = (*words ^ *words >> 1) & ~lastCorners;
    ForEachBit((changes + ~lastCorners) & lastCorners,
      [&](unsigned bit) HWY_ATTR
      {
        const int place = first + static_cast<int>(bit / Corners);
        places[crossed] = static_cast<std::uint16_t>(place);
        crossed += place < count && (!mask || TestBit(*mask, place));
      });
  }
  return crossed;
}

/// Does the work of ScanPlainCluster for cells with 4 or 8 corners.
template <int Corners>
FragmentBuilder::Counts ScanAs(const Mesh& mesh, const Cluster& cluster, const GroupBits* mask,
  const InsideFlags& inside, const CaseTable& table, FragmentBuilder& builder)
{
  const std::uint8_t* corners = &mesh.Topology->Corners[cluster.FirstCorner];
  std::array<std::uint64_t, Cluster::MaxCells * Corners / 64 + 1> words;
  auto* bits = reinterpret_cast<std::uint8_t*>(words.data());
  ClassifyCorners(corners, Id{ Corners } * cluster.CellCount, inside, bits);
  std::array<std::uint16_t, Cluster::MaxCells + 1> crossed;
  const Id crossedCount =
    ListCrossedCells<Corners>(words.data(), cluster.CellCount, mask, crossed.data());

  // A case's sites are pairs of corners, so one shuffle turns them into pairs of points. How many
  // are used cannot be predicted, so each cell writes them all, and the next overwrites the excess.
  const Sixteen d;
  std::array<std::uint16_t, FragmentBuilder::MostIds + 16> edges;
  std::array<std::uint16_t, FragmentBuilder::MostIds / 3 + 8> places;
  const Case* cases = table.Numbered();
  Id triangles = 0;
  for (const Id place : Range<std::uint16_t>{ crossed.data(), crossed.data() + crossedCount })
  {
    const Case& found =
      cases[bits[place * Corners / 8] >> (place * Corners % 8) & ((1 << Corners) - 1)];
    const Id count = found.Primitives;
    const auto points = hn::LoadU(d, corners + Corners * place);
    for (Id half = 0; half < Corners / 4; ++half)
    {
      const auto sites = hn::Load(d, reinterpret_cast<const std::uint8_t*>(&found) + 16 * half);
      hn::StoreU(hn::TableLookupBytes(points, hn::And(sites, hn::Set(d, 7))), d,
        reinterpret_cast<std::uint8_t*>(&edges[3 * triangles]) + 16 * half);
    }
    const hn::Full128<std::uint16_t> words8;
    hn::StoreU(hn::Set(words8, static_cast<std::uint16_t>(place)), words8, &places[triangles]);
    triangles += count;
  }

  const std::uint8_t* inverted = &mesh.Geometry->Inverted[cluster.FirstCell];
  FragmentBuilder::Counts counts;
  for (Id t = 0; t < triangles; ++t)
  {
    builder.Add<3>(
      { edges[3 * t], edges[3 * t + 1], edges[3 * t + 2] }, inverted[places[t]], places[t], counts);
  }
  return counts;
}

#endif

std::optional<FragmentBuilder::Counts> ScanPlain([[maybe_unused]] const Mesh& mesh,
  [[maybe_unused]] const Cluster& cluster, [[maybe_unused]] const GroupBits* mask,
  [[maybe_unused]] const InsideFlags& inside, [[maybe_unused]] const CaseTable& cases,
  [[maybe_unused]] FragmentBuilder& builder)
{
#if HWY_TARGET != HWY_SCALAR
  const Id corners = CornerCount(cluster.Kind);
  const bool hasRoomForVectors =
    cluster.FirstCorner + corners * cluster.CellCount + 64 <= Size(mesh.Topology->Corners);
  if (hasRoomForVectors)
  {
    return (corners == 8 ? ScanAs<8> : ScanAs<4>)(mesh, cluster, mask, inside, cases, builder);
  }
#endif
  return {};
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(ScanPlain);

std::optional<FragmentBuilder::Counts> ScanPlainCluster(const Mesh& mesh, const Cluster& cluster,
  const GroupBits* mask, const InsideFlags& inside, const CaseTable& cases,
  FragmentBuilder& builder)
{
  return HWY_DYNAMIC_DISPATCH(ScanPlain)(mesh, cluster, mask, inside, cases, builder);
}

} // namespace fastcontour
#endif
