// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/Scan.h"

#include "Core/Surface/Lattice/Signs.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Lattice/Scan.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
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

/**
 * Appends `first + position` for each bit that is set in a byte. Which those are cannot be
 * predicted, so no branch depends on them.
 */
HWY_INLINE Word* AppendBits(std::size_t byte, Words first, Word* list)
{
  const Eight d;
  for (std::size_t i = 0; i < 8; i += hn::Lanes(d))
  {
    hn::StoreU(hn::Add(first, hn::Load(d, &BitPositions[byte][i])), d, list + i);
  }
  return list + CountBits(byte);
}

/// Appends the positions from `begin` up to `end` of the bytes that are not zero.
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

/// For each bit that is set in a byte, the factor that takes it to bit 14.
alignas(16) constexpr auto Lifts = []
{
  std::array<std::array<Word, 8>, 256> table{};
  for (int byte = 0; byte < 256; ++byte)
  {
    for (int i = 0; i < 8; ++i)
    {
      table[byte][i] = (1 << 14) >> BitPositions[byte][i];
    }
  }
  return table;
}();

/**
 * The bits at the eight corners, x fastest, of those of a byte's cells that `lifts` stand for. The
 * steps to the next row and layer are in bytes. A product shifts each lane by a distance of its
 * own.
 */
HWY_INLINE Words CornersOf(const Byte* byte, Id y, Id z, Words lifts)
{
  const auto pair = [&](Id offset) HWY_ATTR
  {
    Word row = 0;
    std::memcpy(&row, byte + offset, sizeof(row));
    return hn::And(hn::Mul(hn::Set(Eight(), row), lifts), hn::Set(Eight(), 0xC000));
  };
  return hn::Or(hn::Or(hn::ShiftRight<14>(pair(0)), hn::ShiftRight<12>(pair(y))),
    hn::Or(hn::ShiftRight<10>(pair(z)), hn::ShiftRight<8>(pair(y + z))));
}

const Byte* BytesOf(const Word* words)
{
  return reinterpret_cast<const Byte*>(words);
}

/// Appends the positions of the words whose high byte is not zero.
HWY_INLINE Word* AppendTied(const Word* corners, Id count, Word* list)
{
  const Eight d;
  for (Id i = 0; i < count; i += 8)
  {
    unsigned isUntied = count - i < 8 ? ~0U << (count - i) : 0;
    for (std::size_t k = 0; k < 8; k += hn::Lanes(d))
    {
      Byte bits[8] = {};
      hn::StoreMaskBits(
        d, hn::Eq(hn::ShiftRight<8>(hn::LoadU(d, corners + i + k)), hn::Zero(d)), bits);
      isUntied |= bits[0] << k;
    }
    list = AppendBits(~isUntied & 255, hn::Set(d, static_cast<Word>(i)), list);
  }
  return list;
}

/// For some corners of a cell, their bits in its four rows of samples, 16 bits to a row.
constexpr auto RowsOfCorners = []
{
  std::array<std::uint64_t, 256> table{};
  for (std::uint64_t corners = 0; corners < 256; ++corners)
  {
    for (int row = 0; row < 4; ++row)
    {
      table[corners] |= ((corners >> (2 * row)) & 3) << (16 * row);
    }
  }
  return table;
}();

class Scanner
{
public:
  Scanner(const Lattice& lattice, const CaseTable& cases, Pencil& pencil, ScanScratch& scratch,
    Arena::Share& arena)
    : Grid(lattice)
    , Cases(cases)
    , Out(pencil)
    , Memory(arena)
    , Layout(lattice, pencil)
  {
    this->Divide(scratch);
  }

  void Run()
  {
    ReadSigns(this->Grid, this->Out, this->Layout, this->Bits);
    if (this->FindCrossedCells())
    {
      this->NumberBytes();

      this->Bits.HasTies ? this->ListCells<true>() : this->ListCells<false>();
      this->ListSites();
    }
  }

private:
  /// Shares the scratch memory out among the planes and the lists.
  void Divide(ScanScratch& scratch)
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

  /// Leaves only the cells that have corners on both sides. False if there is none.
  bool FindCrossedCells() const
  {
    const Word* HWY_RESTRICT inside = this->Bits.Inside;
    Word* HWY_RESTRICT cells = this->Bits.Cells;
    const int y = this->Layout.NextRow;
    const int z = this->Layout.NextLayer;
    Word found = 0;
    for (Id i = 0, end = Id{ this->Layout.CellLayers } * this->Layout.LayerSize; i < end; ++i)
    {
      const Word any = inside[i] | inside[i + y] | inside[i + z] | inside[i + y + z];
      const Word all = inside[i] & inside[i + y] & inside[i + z] & inside[i + y + z];
      found |= cells[i] &= (any | any >> 1) & ~(all & all >> 1);
    }
    return found != 0;
  }

  /// Fills the tables that tell of each word and byte of a layer.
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

  template <bool HasTies>
  void ListCells()
  {
    const Eight d;
    const PlaneLayout layout = this->Layout;
    const Id nextRow = 2 * Id{ layout.NextRow };
    const Id nextLayer = 2 * Id{ layout.NextLayer };
    const Range<std::uint32_t> starts = this->Memory.Allocate<std::uint32_t>(layout.CellLayers + 1);
    std::fill_n(this->UsedTies, HasTies ? layout.Size() : 0, 0);

    Word* const places = this->Lists[0];
    Word* const cases = this->Lists[1];
    Id count = 0;
    for (int z = 0; z < layout.CellLayers; ++z)
    {
      const Id first = Id{ z } * layout.LayerSize;
      const Byte* inside = BytesOf(this->Bits.Inside + first);
      const Byte* ties = BytesOf(this->Bits.Ties + first);
      const Byte* crossed = BytesOf(this->Bits.Cells + first);
      const Range<Word> bytes{ this->Occupied.data(),
        AppendOccupied(crossed, 0, 2 * layout.CellRows * layout.Tiles, this->Occupied.data()) };
      starts[z] = static_cast<std::uint32_t>(count);
      for (const Id byte : bytes)
      {
        const std::size_t cells = crossed[byte];

        for (std::size_t i = 0; i < 8; i += hn::Lanes(d))
        {
          const Words lifts = hn::Load(d, &Lifts[cells][i]);
          Words corners = CornersOf(inside + byte, nextRow, nextLayer, lifts);
          if (HasTies)
          {
            corners =
              hn::Or(corners, hn::ShiftLeft<8>(CornersOf(ties + byte, nextRow, nextLayer, lifts)));
          }
          hn::StoreU(corners, d, cases + count + i);
        }
        AppendBits(cells, hn::Set(d, this->FirstPlaces[byte]), places + count);
        count += CountBits(cells);
      }
      if (HasTies)
      {
        this->SettleTies(starts[z], count, this->UsedTies + first);
      }
    }
    starts[layout.CellLayers] = static_cast<std::uint32_t>(count);
    this->Out.CellStarts = starts;
    this->Out.Places = this->Memory.Allocate<Word>(count);
    std::transform(places, places + count, this->Out.Places.First,
      [](Word place) HWY_ATTR { return SlotsInSample * place; });
    this->Out.Cases = this->Memory.Copy(cases, count);
    const Byte* counts = this->Cases.PrimitiveCounts();
    Id primitives = 0;
#pragma GCC unroll 4
    for (Id i = 0; i < count; ++i)
    {
      primitives += counts[cases[i]];
    }
    this->Out.Primitives = primitives;
  }

  /**
   * Numbers the cases of those of one layer's cells that have ties, which are listed in the high
   * byte. Marks the ties that have a point: those at which some primitive survives.
   */
  void SettleTies(Id begin, Id end, Word* used)
  {
    const CaseTable& table = this->Cases;
    const Word* places = this->Lists[0] + begin;
    Word* cases = this->Lists[1] + begin;
    std::array<Word, TileEdge * TileEdge * MostTilesInPencil + Slack> tied;
    Word* last = AppendTied(cases, end - begin, tied.data());
    const Id tiles = this->Layout.Tiles;
    const Id y = this->Layout.NextRow;
    const Id z = this->Layout.NextLayer;
    for (const Id i : Range<Word>{ tied.data(), last })
    {
      const unsigned state = table.Digits(cases[i] & 255) + table.Digits(cases[i] >> 8);
      cases[i] = static_cast<Word>(CaseTable::FirstState + state);
      const unsigned row = places[i] / unsigned{ SlotPitch };
      const unsigned x = places[i] % unsigned{ SlotPitch };
      Word* word = used + row * tiles + this->WordOfTile[x / TileEdge];
      const std::uint64_t rows = RowsOfCorners[table[state].UsedTies] << x % TileEdge;
      word[0] |= static_cast<Word>(rows);
      word[y] |= static_cast<Word>(rows >> 16);
      word[z] |= static_cast<Word>(rows >> 32);
      word[y + z] |= static_cast<Word>(rows >> 48);
    }
  }

  /**
   * Two tiles that follow one another have the sample between them twice. This gives it to the
   * second. `samples(i)` are the bits of a layer's word `i`.
   */
  template <typename SamplesOf>
  HWY_INLINE void JoinTiles(SamplesOf samples, Word* HWY_RESTRICT joined) const
  {
    const Word* HWY_RESTRICT continues = this->Continues.data();
    for (Id i = 0, end = this->Layout.LayerSize; i < end; ++i)
    {
      const auto shared = static_cast<Word>(continues[i + 1] << TileEdge);
      joined[i] = (samples(i) & ~shared) | (samples(i - 1) >> TileEdge & continues[i]);
    }
  }

  /// The edges along each axis that have a point: crossed ones of crossed cells, with no tie.
  template <bool HasTies>
  void FindEdges(
    Id first, Word* HWY_RESTRICT alongX, Word* HWY_RESTRICT alongY, Word* HWY_RESTRICT alongZ) const
  {
    const Word* HWY_RESTRICT inside = this->Bits.Inside + first;
    const Word* HWY_RESTRICT ties = this->Bits.Ties + first;
    const Word* HWY_RESTRICT cells = this->Bits.Cells + first;
    const Word* HWY_RESTRICT touched = this->Bits.Spare + first;
    const Id y = this->Layout.NextRow;
    const Id z = this->Layout.NextLayer;
    for (Id i = 0, end = this->Layout.LayerSize; i < end; ++i)
    {
      const auto tie = [&](Id step) HWY_ATTR -> Word { return HasTies ? ties[i + step] : 0; };
      alongX[i] = (inside[i] ^ inside[i] >> 1) & ~(tie(0) | tie(0) >> 1) &
        (cells[i] | cells[i - y] | cells[i - z] | cells[i - y - z]);
      alongY[i] = (inside[i] ^ inside[i + y]) & ~(tie(0) | tie(y)) & (touched[i] | touched[i - z]);
      alongZ[i] = (inside[i] ^ inside[i + z]) & ~(tie(0) | tie(z)) & (touched[i] | touched[i - y]);
    }
  }

  /// Sets Used to the sites of one layer that have a point.
  void FindSites(int z)
  {
    const Id first = Id{ z } * this->Layout.LayerSize;
    const auto ofKind = [this](Id kind) HWY_ATTR
    { return &this->Used[kind * this->Layout.LayerSize]; };
    if (this->Bits.HasTies)
    {
      this->FindEdges<true>(first, ofKind(0), ofKind(1), ofKind(2));
      this->JoinTiles(
        [ties = this->UsedTies + first](Id i) HWY_ATTR { return ties[i]; }, ofKind(TieKind));
    }
    else
    {
      this->FindEdges<false>(first, ofKind(0), ofKind(1), ofKind(2));
    }
  }

  /// Appends those of Used that are of one kind and lie in some rows, without their layer.
  HWY_INLINE Word* AppendSites(int kind, int firstRow, int endRow, Word* list)
  {
    const Byte* used = BytesOf(&this->Used[Id{ kind } * this->Layout.LayerSize]);
    const Words ofKind = hn::Set(Eight(), static_cast<Word>(kind << KindShift));
    const int row = 2 * this->Layout.Tiles;
    const auto append = [&](Id byte) HWY_ATTR {
      list =
        AppendBits(used[byte], hn::Add(ofKind, hn::Set(Eight(), this->FirstSites[byte])), list);
    };
    if ((endRow - firstRow) * row <= 8) // too few to be worth sifting
    {
      for (int byte = firstRow * row; byte < endRow * row; ++byte)
      {
        append(byte);
      }
      return list;
    }
    Word* bytes = this->Occupied.data();
    for (const Id byte :
      Range<Word>{ bytes, AppendOccupied(used, firstRow * row, endRow * row, bytes) })
    {
      append(byte);
    }
    return list;
  }

  /// Moves the sites of one kind at the pencil's upper end along x from Used to the list.
  Word* TakeLastColumn(int kind, int rows, Word* list)
  {
    Word* used = &this->Used[Id{ kind } * this->Layout.LayerSize];
    for (Id y = 0, word = this->Layout.Tiles - 1; y < rows; ++y, word += this->Layout.Tiles)
    {
      *list = static_cast<Word>((kind << KindShift) + this->FirstSites[2 * word] + TileEdge);
      list += used[word] >> TileEdge;
      used[word] &= (1 << TileEdge) - 1;
    }
    return list;
  }

  /// Lists the sites that have a point: those that the pencil owns, and those on its upper faces.
  void ListSites()
  {
    const PlaneLayout& layout = this->Layout;
    for (Id first = 0; first < layout.Size(); first += layout.LayerSize)
    {
      const Word* cells = this->Bits.Cells + first;
      this->JoinTiles([cells](Id i) HWY_ATTR -> Word { return cells[i] | cells[i] << 1; },
        this->Bits.Spare + first);
    }
    const bool reachesNext = this->Out.HasNext[0] &&
      this->Out.StartOfTile(layout.Tiles - 1) + TileEdge == this->Out.Extent.Size()[0];
    const int kinds = this->Bits.HasTies ? 4 : this->Grid.Dimension();
    this->Out.OwnedStarts = this->Memory.Allocate<std::uint32_t>(4 * layout.Layers + 1);
    std::array<std::uint32_t, 4 * 16 + 1> borrowedStarts;
    this->Out.OwnedStarts[0] = borrowedStarts[0] = 0;
    Word* owned = this->Lists[0];
    Word* borrowed = this->Lists[1];
    for (int z = 0; z < layout.Layers; ++z)
    {
      const Range<std::uint32_t> cells = this->Out.CellStarts;
      const bool isTouched = cells[std::max(z - 1, 0)] < cells[std::min(z + 1, layout.CellLayers)];
      if (isTouched)
      {
        this->FindSites(z);
      }
      const int ownRows =
        z == TileEdge && this->Out.HasNext[2] ? 0 : layout.Rows - this->Out.HasNext[1];
      for (int kind = 0; kind < 4; ++kind)
      {
        if (isTouched && kind < kinds)
        {
          borrowed =
            reachesNext && kind != 0 ? this->TakeLastColumn(kind, ownRows, borrowed) : borrowed;
          borrowed = this->AppendSites(kind, ownRows, layout.Rows - (kind == 1), borrowed);
          owned = this->AppendSites(kind, 0, ownRows, owned);
        }
        this->Out.OwnedStarts[4 * z + kind + 1] =
          static_cast<std::uint32_t>(owned - this->Lists[0]);
        borrowedStarts[4 * z + kind + 1] = static_cast<std::uint32_t>(borrowed - this->Lists[1]);
      }
    }
    this->Out.Owned = this->WithLayers(this->Lists[0], this->Out.OwnedStarts.First);
    this->Out.Borrowed = this->WithLayers(this->Lists[1], borrowedStarts.data());
  }

  /// Copies a list to the arena, and gives each site its layer.
  Range<PencilSite> WithLayers(const Word* list, const std::uint32_t* starts)
  {
    const hn::CappedTag<PencilSite, 8> d;
    const Id count = starts[4 * Id{ this->Layout.Layers }];
    PencilSite* sites = this->Memory.Allocate<PencilSite>(count + 8).First;
    for (int z = 0; z < this->Layout.Layers; ++z, starts += 4)
    {
      for (std::size_t i = starts[0], end = starts[4]; i < end; i += hn::Lanes(d))
      {
        const auto some = hn::PromoteTo(d, hn::LoadU(hn::Rebind<Word, decltype(d)>(), list + i));
        hn::StoreU(hn::Or(some, hn::Set(d, z << LayerShift)), d, sites + i);
      }
    }
    return { sites, sites + count };
  }

  const Lattice& Grid;
  const CaseTable& Cases;
  Pencil& Out;
  Arena::Share& Memory;
  const PlaneLayout Layout;

  Signs Bits{};
  BitPlanes UsedTies = nullptr;
  std::array<Byte, MostTilesInPencil> WordOfTile; // within a row, for each tile that is selected
  std::array<Word*, 2> Lists{}; // the cells' places and cases; later, owned and borrowed sites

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

void Scan(const Lattice& lattice, const CaseTable& cases, Pencil& pencil, ScanScratch& scratch,
  Arena::Share& arena)
{
  Scanner(lattice, cases, pencil, scratch, arena).Run();
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(Scan);

void ScanPencil(const Lattice& lattice, const CaseTable& cases, Pencil& pencil,
  ScanScratch& scratch, Arena::Share& arena)
{
  HWY_DYNAMIC_DISPATCH(Scan)(lattice, cases, pencil, scratch, arena);
}

} // namespace fastcontour
#endif
