// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/TileScan.h"

#include "Core/Bits.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/TileScan.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

// The loops over rows are plain, for the compiler to vectorise for each target. Each target also
// brings its own instructions for counting and finding bits.
HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{

using PlaceList = std::array<std::uint16_t, GroupPlaces + 8>;

/// Four rows: 64 places.
HWY_INLINE std::uint64_t Word(const std::uint16_t* rows)
{
  std::uint64_t word = 0;
  std::memcpy(&word, rows, sizeof(word));
  return word;
}

HWY_INLINE std::uint64_t UsedWord(const TileScan& scan, int word)
{
  return Word(&scan.Used[word >> 6][Id{ 4 } * (word & 63)]);
}

/// The inner sites among those of a word.
HWY_INLINE std::uint64_t InnerMask(int word)
{
  const std::uint64_t rows = (word & 3) == 3 ? 0x00007FFF7FFF7FFF : 0x7FFF7FFF7FFF7FFF;
  return (word & 63) >= 60 ? 0 : rows;
}

/// Appends base + position for each bit. Going four at a time spares most mispredicted branches.
HWY_INLINE std::uint16_t* AppendBits(std::uint64_t word, int base, std::uint16_t* list)
{
  std::uint16_t* end = list + CountBits(word);
  do
  {
    for (int i = 0; i < 4; ++i)
    {
      *list++ = static_cast<std::uint16_t>(base + LowestBit(word | std::uint64_t{ 1 } << 63));
      word &= word - 1;
    }
  } while (word != 0);
  return end;
}

HWY_INLINE int ListCells(const TileScan& scan, PlaceList& places)
{
  std::uint16_t* end = places.data();
  for (int row = 0; row < 16 * TileEdge; row += 4)
  {
    end = AppendBits(Word(&scan.Cells[row]), 16 * row, end);
  }
  return static_cast<int>(end - places.data());
}

/// The bits at the eight corners of a cell, x fastest.
HWY_INLINE unsigned CornerBits(const PaddedBits& bits, int place)
{
  std::array<std::uint32_t, 2> pairs;
  std::memcpy(pairs.data(), &bits[place >> 4], 4);
  std::memcpy(&pairs[1], &bits[(place >> 4) + 16], 4);
  const std::uint64_t rows = (pairs[0] | std::uint64_t{ pairs[1] } << 32) >> (place & 15);
  // The product brings two bits of each row together in the top byte.
  return ((rows & 0x0003000300030003) * 0x0100040010004000) >> 56;
}

HWY_INLINE const Case& CaseAt(const TileScan& scan, const CaseTable& cases, int place)
{
  return cases.Lookup(
    CornerBits(scan.Inside, place), scan.HasTies ? CornerBits(scan.Ties, place) : 0);
}

/// Sets Cells to those with corners on both sides and none in a hole. False if there is none.
bool FindCrossedCells(
  const SampleBits& bits, const Index3& size, const GroupBits* mask, TileScan& scan)
{
  GroupBits chosen{};
  for (Id z = 0; z < size[2]; ++z)
  {
    std::fill_n(&chosen[16 * z], size[1], (1U << size[0]) - 1);
  }
  for (int r = 0; mask && r < 256; ++r)
  {
    chosen[r] &= (*mask)[r];
  }
  std::uint16_t found = 0;
  std::uint16_t ties = 0;
  for (int r = 0; r < 256; ++r)
  {
    const auto& in = bits.Inside;
    const std::uint16_t any = in[r] | in[r + 1] | in[r + 16] | in[r + 17];
    const std::uint16_t all = in[r] & in[r + 1] & in[r + 16] & in[r + 17];
    const std::uint16_t hole =
      bits.Holes[r] | bits.Holes[r + 1] | bits.Holes[r + 16] | bits.Holes[r + 17];
    chosen[r] &= (any | any >> 1) & ~(all & all >> 1) & ~(hole | hole >> 1);
    found |= chosen[r];
    ties |= bits.Ties[r];
  }
  scan.Cells = chosen;
  scan.HasTies = ties != 0;
  return found != 0;
}

/// Marks the crossed edges of Cells, but for those that end in a tie.
void MarkEdges(const SampleBits& bits, int dimension, TileScan& scan)
{
  std::array<std::uint16_t, 32 + 256> padded{};
  std::copy(scan.Cells.begin(), scan.Cells.end(), padded.begin() + 32);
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
  scan.Used = used;
}

void Scan(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask, double value,
  const CaseTable& cases, TileScan& scan)
{
  scan.Primitives = scan.InnerSites = 0;
  SampleBits bits;
  Classify(lattice, cells, value, bits);
  if (!FindCrossedCells(bits, cells.Size(), mask, scan))
  {
    return;
  }
  PlaceList places;
  int count = ListCells(scan, places);
  if (lattice.HiddenCells || lattice.HiddenPoints)
  {
    for (int i = 0; i < count; ++i)
    {
      const unsigned hidden = lattice.IsCellHidden(IndexAt(cells.Begin, places[i]));
      scan.Cells[places[i] >> 4] &= ~(hidden << (places[i] & 15));
    }
    count = ListCells(scan, places);
  }
  MarkEdges(bits, lattice.Dimension(), scan);
  scan.Inside = bits.Inside;
  if (scan.HasTies)
  {
    scan.Ties = bits.Ties;
  }

  // A tie has a point only if some primitive at it does not collapse. An edge always has one.
  int primitives = 0;
  for (int i = 0; i < count; ++i)
  {
    const Case& found = CaseAt(scan, cases, places[i]);
    primitives += found.Primitives;
    if (scan.HasTies)
    {
      std::uint16_t* rows = &scan.Used[TieKind][places[i] >> 4];
      for (int r = 0; r < 4; ++r)
      {
        rows[(r & 1) + 8 * (r & 2)] |= ((found.UsedTies >> (2 * r)) & 3U) << (places[i] & 15);
      }
    }
  }
  scan.Primitives = primitives;

  int rank = 0;
  for (int word = 0; word < (scan.HasTies ? 256 : 192); ++word)
  {
    scan.Rank[word] = static_cast<std::uint16_t>(rank);
    rank += CountBits(UsedWord(scan, word) & InnerMask(word));
  }
  scan.InnerSites = rank;
}

int ListInner(const TileScan& scan, Site* sites)
{
  Site* end = sites;
  for (int word = 0; word < (scan.HasTies ? 256 : 192); ++word)
  {
    end = AppendBits(UsedWord(scan, word) & InnerMask(word), 64 * word, end);
  }
  return static_cast<int>(end - sites);
}

int ListUpper(const TileScan& scan, Site* sites)
{
  // Most words have none, so first list the words that have.
  std::array<std::uint8_t, 256> words;
  int count = 0;
  for (int word = 0; word < (scan.HasTies ? 256 : 192); ++word)
  {
    words[count] = static_cast<std::uint8_t>(word);
    count += (UsedWord(scan, word) & ~InnerMask(word)) != 0;
  }
  Site* end = sites;
  for (int i = 0; i < count; ++i)
  {
    end = AppendBits(UsedWord(scan, words[i]) & ~InnerMask(words[i]), 64 * words[i], end);
  }
  return static_cast<int>(end - sites);
}

int InnerRank(const TileScan& scan, Site site)
{
  const int word = site >> 6;
  const std::uint64_t lower = (std::uint64_t{ 1 } << (site & 63)) - 1;
  return scan.Rank[word] + CountBits(UsedWord(scan, word) & InnerMask(word) & lower);
}

template <typename PointId>
void WriteIds(const TileScan& scan, const CaseTable& cases, Range<const std::uint16_t> places,
  const PointId* ids, int size, PointId* out)
{
  const PointId* end = out + Id{ size } * scan.Primitives;
  for (const int place : places)
  {
    const Case& found = CaseAt(scan, cases, place);
    const PointId* near = ids + place;
    const int count = found.Primitives * size;
    // How many triangles a cell has is a branch that no CPU predicts. So write four, and let the
    // next cell overwrite the excess.
    if (HWY_LIKELY(count <= 12 && end - out >= 12))
    {
      for (int i = 0; i < 12; ++i)
      {
        out[i] = near[found.Sites[i]];
      }
    }
    else
    {
      for (int i = 0; i < count; ++i)
      {
        out[i] = near[found.Sites[i]];
      }
    }
    out += count;
  }
}

template <typename PointId>
void WriteAs(const TileScan& scan, const CaseTable& cases, Range<const std::uint16_t> places,
  const void* ids, int size, bool mirrored, PointId* out)
{
  WriteIds(scan, cases, places, static_cast<const PointId*>(ids), size, out);
  for (Id i = 0; mirrored && i < scan.Primitives; ++i)
  {
    std::swap(out[3 * i + 1], out[3 * i + 2]);
  }
}

void Write(const Lattice& lattice, const Index3& origin, const TileScan& scan,
  const CaseTable& cases, const void* ids, bool mirrored, Id first, Surface& surface)
{
  PlaceList list;
  const Range<const std::uint16_t> places{ list.data(), list.data() + ListCells(scan, list) };
  const int size = lattice.Dimension();
  const Primitives& out = surface.Cells[size - 1];
  if (surface.WideIds)
  {
    WriteAs(
      scan, cases, places, ids, size, mirrored, out.Connectivity.As<std::int64_t>() + size * first);
  }
  else
  {
    WriteAs(
      scan, cases, places, ids, size, mirrored, out.Connectivity.As<std::int32_t>() + size * first);
  }
  if (out.SourceCells)
  {
    const Index3 cells = lattice.CellDimensions();
    Id* sources = out.SourceCells.As<Id>() + first;
    for (const int place : places)
    {
      sources = std::fill_n(
        sources, CaseAt(scan, cases, place).Primitives, Flatten(IndexAt(origin, place), cells));
    }
  }
}

const TileKernel* TargetKernel()
{
  static const TileKernel kernel{ Scan, ListInner, ListUpper, InnerRank, Write };
  return &kernel;
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(TargetKernel);

const TileKernel& TileKernel::Get()
{
  return *HWY_DYNAMIC_DISPATCH(TargetKernel)();
}

CaseTable MakeTileCases(int dimension, const CellCases& cases)
{
  return { LatticeShape(dimension), cases,
    [](CellSite site)
    {
      const int lower = site.Inside & site.Outside;
      const int kind =
        site.Inside == site.Outside ? TieKind : LowestBit(site.Inside ^ site.Outside);
      return kind * GroupPlaces + PlaceOf(lower & 1, (lower >> 1) & 1, lower >> 2);
    } };
}

} // namespace fastcontour
#endif
