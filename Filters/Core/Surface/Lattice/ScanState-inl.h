// SPDX-License-Identifier: BSD-3-Clause

/**
 * @file
 * Holds what the two halves of ScanPencil share: the bit planes of a pencil, its lists, and the
 * functions that turn bits into lists.
 *
 * Highway compiles this header once for each SIMD target, which is why its include guard toggles.
 */

#if defined(fastcontour_ScanState_inl_h) == defined(HWY_TARGET_TOGGLE)
#ifdef fastcontour_ScanState_inl_h
#undef fastcontour_ScanState_inl_h
#else
#define fastcontour_ScanState_inl_h
#endif

#include "Core/Base/Arena.h"
#include "Core/Surface/Lattice/ScanScratch.h"
#include "Core/Surface/Lattice/Signs.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

using Word = std::uint16_t;
using Byte = std::uint8_t;

/// Lists are built in vectors of eight words, which no CPU has to split or to shuffle across lanes.
using Eight = hn::CappedTag<Word, 8>;
using Words = hn::Vec<Eight>;

constexpr int MostWordsInLayer = 16 * MostTilesInPencil;
constexpr int MostBytesInLayer = 2 * MostWordsInLayer;

/// Lists are written a vector at a time, and so need room past their ends.
constexpr int Slack = 16;

/// Appends `first + position` for each bit that is set in a byte, and returns the new end of the
/// list. Which bits are set cannot be predicted, so no branch depends on them.
HWY_INLINE Word* AppendBits(std::size_t byte, Words first, Word* list)
{
  const Eight d;
  for (std::size_t i = 0; i < 8; i += hn::Lanes(d))
  {
    hn::StoreU(hn::Add(first, hn::Load(d, &BitPositions[byte][i])), d, list + i);
  }
  return list + CountBits(byte);
}

/// Appends the positions from `begin` up to `end` of the bytes that are not zero, and returns the
/// new end of the list.
HWY_INLINE Word* AppendOccupied(const Byte* bytes, int begin, int end, Word* list)
{
  const hn::CappedTag<Byte, 32> d;
  Words first = hn::Set(Eight(), static_cast<Word>(begin));
  for (int i = begin; i < end; i += 32)
  {
    std::uint32_t isEmpty = end - i < 32 ? ~0U << (end - i) : 0;
    for (std::size_t k = 0; k < 32; k += hn::Lanes(d))
    {
      Byte bits[8] = {};
      hn::StoreMaskBits(d, hn::Eq(hn::LoadU(d, bytes + i + k), hn::Zero(d)), bits);
      std::uint32_t some = 0;
      std::memcpy(&some, bits, std::max<std::size_t>(hn::MaxLanes(d) / 8, 1));
      isEmpty |= some << k;
    }
    for (const unsigned shift : { 0, 8, 16, 24 })
    {
      list = AppendBits((~isEmpty >> shift) & 255, first, list);
      first = hn::Add(first, hn::Set(Eight(), 8));
    }
  }
  return list;
}

inline const Byte* BytesOf(const Word* words)
{
  return reinterpret_cast<const Byte*>(words);
}

/// Holds the state of one pencil's scan. CellLister lists the cells, and SiteLister then the sites.
struct ScanState
{
  ScanState(const Lattice& lattice, Pencil& pencil, ScanScratch& scratch, Arena::Share& arena)
    : Grid(lattice)
    , Out(pencil)
    , Memory(arena)
    , Layout(lattice, pencil)
  {
    this->AssignScratch(scratch);
  }

  /// Shares the scratch memory out among the planes and the lists.
  void AssignScratch(ScanScratch& scratch)
  {
    // Each set of planes has two layers to spare at each end, which neighbours' offsets reach.
    constexpr Id planeWords = Id{ 16 + 4 } * 16;
    if (scratch.Tiles < this->Layout.Tiles)
    {
      scratch.Tiles = std::min(2 * this->Layout.Tiles, MostTilesInPencil);
      scratch.Memory =
        Buffer::Of<Word>(scratch.Tiles * (5 * planeWords + 2 * TileSites) + 2 * Slack);
    }
    Word* next = scratch.Memory.As<Word>();
    const Id margin = 2 * Id{ this->Layout.LayerSize };
    for (BitPlanes* planes : { &this->Bits.Inside, &this->Bits.Ties, &this->Bits.Cells,
           &this->Bits.Spare, &this->UsedTies })
    {
      *planes = std::fill_n(next, margin, 0);
      next = *planes + this->Layout.Size() + margin;
    }
    this->Lists = { next, next + Id{ this->Layout.Tiles } * TileSites + Slack };
  }

  /// Fills WordOfTile, Continues, FirstPlaces and FirstSites.
  void NumberBytes()
  {
    const int tiles = this->Layout.Tiles;
    for (int tile = 0; tile < tiles; ++tile)
    {
      const int x = this->Out.StartOfTile(tile);
      this->WordOfTile[x / TileEdge] = static_cast<Byte>(tile);
      this->Continues[tile] = tile > 0 && x == this->Out.StartOfTile(tile - 1) + TileEdge;
      for (const int half : { 0, 1 })
      {
        this->FirstSites[2 * tile + half] = this->FirstPlaces[2 * tile + half] =
          static_cast<Word>(x + 8 * half);
      }
    }
    for (int filled = tiles, rows = 1; filled <= this->Layout.LayerSize; filled *= 2, rows *= 2)
    {
      const int count = std::min(filled, this->Layout.LayerSize + 1 - filled);
      std::copy_n(this->Continues.data(), count, &this->Continues[filled]);
      for (Id i = 0; i < 2 * Id{ count }; ++i)
      {
        this->FirstSites[2 * Id{ filled } + i] =
          static_cast<Word>(this->FirstSites[i] + (rows << RowShift));
        this->FirstPlaces[2 * Id{ filled } + i] =
          static_cast<Word>(this->FirstPlaces[i] + rows * SlotPitch);
      }
    }
  }

  const Lattice& Grid;
  Pencil& Out;
  Arena::Share& Memory;
  const PlaneLayout Layout;

  Signs Bits{};
  BitPlanes UsedTies = nullptr;                   // the ties at which some primitive has a point
  std::array<Byte, MostTilesInPencil> WordOfTile; // within a row, for each tile that is selected
  std::array<Word*, 2> Lists{}; // the cells' places and cases; later, owned and shared sites

  ///@{
  /// For each word of a layer.
  std::array<Word, MostWordsInLayer + 1> Continues; // 1 if it starts where the word before it ends
  std::array<Word, 4 * MostWordsInLayer + Slack> Used; // the sites that have a point, kind by kind
  ///@}

  ///@{
  /// For each byte of a layer.
  std::array<Word, MostBytesInLayer + Slack> FirstPlaces; // the place of its first cell
  std::array<Word, MostBytesInLayer + Slack> FirstSites; // its first site, in layer 0 and of kind 0
  std::array<Word, MostBytesInLayer + Slack> Occupied;   // a list of the bytes that are not zero
  ///@}
};

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
