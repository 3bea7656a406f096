// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/TileScan.h"

#include "Core/Base/Bits.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/TileScan.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

// The loops over rows are plain, for the compiler to vectorise for each target.
HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// Lists are written eight entries at a time, and padded, so each has room to spare.
template <int Capacity>
using List = std::array<std::uint16_t, Capacity + 16>;
using Eight = hn::CappedTag<std::uint16_t, 8>;

/// Appends base + position for each bit of a byte, without a branch.
HWY_INLINE std::uint16_t* AppendBits(unsigned byte, hn::Vec<Eight> base, std::uint16_t* list)
{
  const Eight d;
  for (std::size_t i = 0; i < 8; i += hn::Lanes(d))
  {
    hn::StoreU(hn::Add(hn::LoadU(d, &BitPositions[byte][i]), base), d, list + i);
  }
  return list + CountBits(byte);
}

/// Appends base + place for each bit that is set.
std::uint16_t* AppendPlaces(const GroupBits& bits, int base, std::uint16_t* list)
{
  const Eight d;
  List<256> rows;
  std::uint16_t* end = rows.data();
  auto firstRow = hn::Zero(d);
  for (std::size_t r = 0; r < 256; r += hn::Lanes(d))
  {
    std::uint8_t occupied[8] = {};
    hn::StoreMaskBits(d, hn::Ne(hn::LoadU(d, &bits[r]), hn::Zero(d)), occupied);
    end = AppendBits(occupied[0], firstRow, end);
    firstRow = hn::Add(firstRow, hn::Set(d, hn::Lanes(d)));
  }
  for (const std::uint16_t* r = rows.data(); r != end; ++r)
  {
    const unsigned row = bits[*r];
    const auto first = hn::Add(hn::Set(d, base), hn::ShiftLeft<4>(hn::Set(d, *r)));
    list = AppendBits(row >> 8, hn::Add(first, hn::Set(d, 8)), AppendBits(row & 255, first, list));
  }
  return list;
}

/// By kind, the crossed edges of the crossed cells that do not end in a tie. Each of them has a
/// point.
std::array<GroupBits, 4> UsedEdges(const SampleBits& bits, int dimension)
{
  std::array<std::uint16_t, 32 + 256> padded{};
  std::copy(bits.Crossed.begin(), bits.Crossed.end(), padded.begin() + 32);
  const std::uint16_t* cells = padded.data() + 32;
  // A 2D or 1D cell has no second slice or row of edges.
  const int y = dimension > 1 ? 1 : 0;
  const int z = dimension > 2 ? 16 : 0;
  const auto& in = bits.Inside;
  const auto& tie = bits.Ties;
  std::array<GroupBits, 4> used;
  for (int r = 0; r < 256; ++r)
  {
    const std::uint16_t aroundX = cells[r] | cells[r - y] | cells[r - z] | cells[r - y - z];
    const std::uint16_t aroundY = cells[r] | cells[r - z];
    const std::uint16_t aroundZ = cells[r] | cells[r - y];
    used[0][r] = (in[r] ^ in[r] >> 1) & ~(tie[r] | tie[r] >> 1) & aroundX;
    used[1][r] = (in[r] ^ in[r + 1]) & ~(tie[r] | tie[r + 1]) & (aroundY | aroundY << 1);
    used[2][r] = (in[r] ^ in[r + 16]) & ~(tie[r] | tie[r + 16]) & (aroundZ | aroundZ << 1);
    used[TieKind][r] = 0;
  }
  return used;
}

/// Adds the ties to each cell's state. A tie has a point only if some primitive at it survives.
void AddTies(const SampleBits& bits, const CaseTable& cases, TileScan& scan, GroupBits& used)
{
  scan.Primitives = 0;
  for (CrossedCell& cell : scan.Cells)
  {
    cell.State += cases.Digits(CornerBits(bits.Ties, cell.Place));
    const Case& found = cases[cell.State];
    scan.Primitives += found.Primitives;
    std::uint16_t* rows = &used[cell.Place >> 4];
    for (int r = 0; r < 4; ++r)
    {
      rows[(r & 1) + 8 * (r & 2)] |= ((found.UsedTies >> (2 * r)) & 3U) << (cell.Place & 15);
    }
  }
}

/// The inner places of a tile, or the upper ones.
constexpr GroupBits Places(bool inner)
{
  GroupBits places{};
  for (int r = 0; r < 256; ++r)
  {
    places[r] = ((r & 15) < TileEdge && r >> 4 < TileEdge ? 0x7FFF : 0) ^ (inner ? 0 : 0xFFFF);
  }
  return places;
}

Range<Site> ListSites(
  const std::array<GroupBits, 4>& used, int kinds, const GroupBits& places, Arena::Share& arena)
{
  List<TileSites> sites;
  Site* end = sites.data();
  for (int kind = 0; kind < kinds; ++kind)
  {
    GroupBits bits;
    for (int r = 0; r < 256; ++r)
    {
      bits[r] = used[kind][r] & places[r];
    }
    end = AppendPlaces(bits, kind * GroupPlaces, end);
  }
  const Range<Site> padded = arena.Copy(sites.data(), std::fill_n(end, 16, 0x7FFF) - sites.data());
  return { padded.First, padded.Last - 16 };
}

Range<std::uint16_t> FindSliceStarts(Range<Site> sites, Arena::Share& arena)
{
  const Range<std::uint16_t> starts = arena.Allocate<std::uint16_t>(TileSites >> 8);
  std::fill(starts.begin(), starts.end(), sites.size());
  for (Id i = Size(sites) - 1; i >= 0; --i)
  {
    starts[sites[i] >> 8] = static_cast<std::uint16_t>(i);
  }
  return starts;
}

void Scan(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask, double value,
  const CaseTable& cases, Arena::Share& arena, TileScan& scan)
{
  SampleBits bits;
  Classify(lattice, cells, mask, value, bits);
  List<GroupPlaces> places;
  const Id count = AppendPlaces(bits.Crossed, 0, places.data()) - places.data();
  if (count == 0)
  {
    return;
  }

  scan.Cells = arena.Allocate<CrossedCell>(count);
  Id primitives = 0;
  for (Id i = 0; i < count; ++i)
  {
    const std::uint16_t state = cases.Digits(CornerBits(bits.Inside, places[i]));
    scan.Cells[i] = { places[i], state };
    primitives += cases[state].Primitives;
  }
  scan.Primitives = primitives;

  std::array<GroupBits, 4> used = UsedEdges(bits, lattice.Dimension());
  const bool hasTies = bits.Ties != PaddedBits{};
  if (hasTies)
  {
    AddTies(bits, cases, scan, used[TieKind]);
  }
  static constexpr GroupBits inner = Places(true);
  static constexpr GroupBits upper = Places(false);
  scan.Inner = ListSites(used, hasTies ? 4 : 3, inner, arena);
  scan.Upper = ListSites(used, hasTies ? 4 : 3, upper, arena);
  scan.SliceStarts = FindSliceStarts(scan.Inner, arena);
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(Scan);

TileScan ScanTile(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask,
  double value, const CaseTable& cases, Arena::Share& arena)
{
  TileScan scan;
  HWY_DYNAMIC_DISPATCH(Scan)(lattice, cells, mask, value, cases, arena, scan);
  return scan;
}

CaseTable MakeTileCases(int dimension, const CellCases& cases)
{
  return { LatticeShape(dimension), cases, TileSite };
}

} // namespace fastcontour
#endif
