// SPDX-License-Identifier: BSD-3-Clause

/**
 * @file
 * Implements the first half of ScanPencil, which finds the cells that the surface crosses and lists
 * their places and cases.
 *
 * Highway compiles this header once for each SIMD target, which is why its include guard toggles.
 */

#if defined(fastcontour_CellLister_inl_h) == defined(HWY_TARGET_TOGGLE)
#ifdef fastcontour_CellLister_inl_h
#undef fastcontour_CellLister_inl_h
#else
#define fastcontour_CellLister_inl_h
#endif

#include "Core/Surface/Lattice/ScanState-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{

/// For each bit that is set in a byte, the factor that shifts it to bit 14. Few CPUs can shift each
/// 16-bit lane by a distance of its own, but all can multiply.
alignas(16) constexpr auto ShiftFactors = []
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
 * Returns the corner bits of several of the eight cells that start at `byte` in a bit plane. Each
 * lane gets the eight bits, x fastest, of the cell that its entry of ShiftFactors stands for. `y`
 * and `z` are the steps to the next row and layer, in bytes.
 */
HWY_INLINE Words CornersOf(const Byte* byte, Id y, Id z, Words factors)
{
  const auto pair = [&](Id offset) HWY_ATTR
  {
    Word row = 0;
    std::memcpy(&row, byte + offset, sizeof(row));
    return hn::And(hn::Mul(hn::Set(Eight(), row), factors), hn::Set(Eight(), 0xC000));
  };
  return hn::Or(hn::Or(hn::ShiftRight<14>(pair(0)), hn::ShiftRight<12>(pair(y))),
    hn::Or(hn::ShiftRight<10>(pair(z)), hn::ShiftRight<8>(pair(y + z))));
}

/// Appends the positions of the cells that have a tie, which are the words of `corners` whose high
/// byte is not zero. Returns the new end of the list.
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

/// Maps a set of a cell's corners to their bits in its four rows of samples, 16 bits to a row.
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

/// Turns the bit planes of a pencil into the list of its crossed cells.
class CellLister
{
public:
  CellLister(ScanState& scan, const CaseTable& cases)
    : Scan(scan)
    , Cases(cases)
  {
  }

  /// Clears the bits of all cells but those with corners on both sides. Returns whether any is
  /// left.
  bool FindCrossedCells() const
  {
    const Word* HWY_RESTRICT inside = this->Scan.Bits.Inside;
    Word* HWY_RESTRICT cells = this->Scan.Bits.Cells;
    const int y = this->Scan.Layout.NextRow;
    const int z = this->Scan.Layout.NextLayer;
    Word found = 0;
    for (Id i = 0, end = Id{ this->Scan.Layout.CellLayers } * this->Scan.Layout.LayerSize; i < end;
         ++i)
    {
      const Word any = inside[i] | inside[i + y] | inside[i + z] | inside[i + y + z];
      const Word all = inside[i] & inside[i + y] & inside[i + z] & inside[i + y + z];
      found |= cells[i] &= (any | any >> 1) & ~(all & all >> 1);
    }
    return found != 0;
  }

  /// Sets the pencil's Places, Cases, CellStarts and Primitives.
  template <bool HasTies>
  void ListCells()
  {
    const Eight d;
    const PlaneLayout layout = this->Scan.Layout;
    const Id nextRow = 2 * Id{ layout.NextRow };
    const Id nextLayer = 2 * Id{ layout.NextLayer };
    const Range<std::uint32_t> starts =
      this->Scan.Memory.Allocate<std::uint32_t>(layout.CellLayers + 1);
    std::fill_n(this->Scan.UsedTies, HasTies ? layout.Size() : 0, 0);

    Word* const places = this->Scan.Lists[0];
    Word* const cases = this->Scan.Lists[1];
    Id count = 0;
    for (int z = 0; z < layout.CellLayers; ++z)
    {
      const Id first = Id{ z } * layout.LayerSize;
      const Byte* inside = BytesOf(this->Scan.Bits.Inside + first);
      const Byte* ties = BytesOf(this->Scan.Bits.Ties + first);
      const Byte* crossed = BytesOf(this->Scan.Bits.Cells + first);
      const Range<Word> bytes{ this->Scan.Occupied.data(),
        AppendOccupied(
          crossed, 0, 2 * layout.CellRows * layout.Tiles, this->Scan.Occupied.data()) };
      starts[z] = static_cast<std::uint32_t>(count);
      for (const Id byte : bytes)
      {
        const std::size_t cells = crossed[byte];

        for (std::size_t i = 0; i < 8; i += hn::Lanes(d))
        {
          const Words factors = hn::Load(d, &ShiftFactors[cells][i]);
          Words corners = CornersOf(inside + byte, nextRow, nextLayer, factors);
          if (HasTies)
          {
            corners = hn::Or(
              corners, hn::ShiftLeft<8>(CornersOf(ties + byte, nextRow, nextLayer, factors)));
          }
          hn::StoreU(corners, d, cases + count + i);
        }
        AppendBits(cells, hn::Set(d, this->Scan.FirstPlaces[byte]), places + count);
        count += CountBits(cells);
      }
      if (HasTies)
      {
        this->ResolveTies(starts[z], count, this->Scan.UsedTies + first);
      }
    }
    starts[layout.CellLayers] = static_cast<std::uint32_t>(count);
    this->Scan.Out.CellStarts = starts;
    this->Scan.Out.Places = this->Scan.Memory.Allocate<Word>(count);
    std::transform(places, places + count, this->Scan.Out.Places.First,
      [](Word place) HWY_ATTR { return SlotsInSample * place; });
    this->Scan.Out.Cases = this->Scan.Memory.Copy(cases, count);
    const Byte* counts = this->Cases.PrimitiveCounts();
    Id primitives = 0;
#pragma GCC unroll 4
    for (Id i = 0; i < count; ++i)
    {
      primitives += counts[cases[i]];
    }
    this->Scan.Out.Primitives = primitives;
  }

private:
  /**
   * Gives a case number to each cell with a tie among one layer's listed cells, from `begin` up to
   * `end`. Until then such a cell's entry has its ties in the high byte. Marks in `used` the ties
   * that have a point, which are those at which some primitive survives.
   */
  void ResolveTies(Id begin, Id end, Word* used)
  {
    const CaseTable& table = this->Cases;
    const Word* places = this->Scan.Lists[0] + begin;
    Word* cases = this->Scan.Lists[1] + begin;
    std::array<Word, TileEdge * TileEdge * MostTilesInPencil + Slack> tied;
    Word* last = AppendTied(cases, end - begin, tied.data());
    const Id tiles = this->Scan.Layout.Tiles;
    const Id y = this->Scan.Layout.NextRow;
    const Id z = this->Scan.Layout.NextLayer;
    for (const Id i : Range<Word>{ tied.data(), last })
    {
      const unsigned state = table.Digits(cases[i] & 255) + table.Digits(cases[i] >> 8);
      cases[i] = static_cast<Word>(CaseTable::FirstState + state);
      const unsigned row = places[i] / unsigned{ SlotPitch };
      const unsigned x = places[i] % unsigned{ SlotPitch };
      Word* word = used + row * tiles + this->Scan.WordOfTile[x / TileEdge];
      const std::uint64_t rows = RowsOfCorners[table[state].UsedTies] << x % TileEdge;
      word[0] |= static_cast<Word>(rows);
      word[y] |= static_cast<Word>(rows >> 16);
      word[z] |= static_cast<Word>(rows >> 32);
      word[y + z] |= static_cast<Word>(rows >> 48);
    }
  }

  ScanState& Scan;
  const CaseTable& Cases;
};

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
