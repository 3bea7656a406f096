// SPDX-License-Identifier: BSD-3-Clause

/**
 * @file
 * Implements the second half of ScanPencil, which finds the edges and ties at which the crossed
 * cells have a point. It lists those that the pencil owns apart from those that it shares.
 *
 * Highway compiles this header once for each SIMD target, which is why its include guard toggles.
 */

#if defined(fastcontour_SiteLister_inl_h) == defined(HWY_TARGET_TOGGLE)
#ifdef fastcontour_SiteLister_inl_h
#undef fastcontour_SiteLister_inl_h
#else
#define fastcontour_SiteLister_inl_h
#endif

#include "Core/Surface/Lattice/ScanState-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{

/// Turns the bit planes of a pencil into its lists of sites, once CellLister has listed the cells.
class SiteLister
{
public:
  explicit SiteLister(ScanState& scan)
    : Scan(scan)
  {
  }

  /// Sets the pencil's Owned, OwnedStarts and SharedSites to the sites that have a point.
  void ListSites()
  {
    const PlaneLayout& layout = this->Scan.Layout;
    for (Id first = 0; first < layout.Size(); first += layout.LayerSize)
    {
      const Word* cells = this->Scan.Bits.Cells + first;
      this->JoinTiles([cells](Id i) HWY_ATTR -> Word { return cells[i] | cells[i] << 1; },
        this->Scan.Bits.Spare + first);
    }
    const bool reachesNext = this->Scan.Out.HasNext[0] &&
      this->Scan.Out.StartOfTile(layout.Tiles - 1) + TileEdge == this->Scan.Out.Extent.Size()[0];
    const int kinds = this->Scan.Bits.HasTies ? 4 : this->Scan.Grid.Dimension();
    this->Scan.Out.OwnedStarts = this->Scan.Memory.Allocate<std::uint32_t>(4 * layout.Layers + 1);
    std::array<std::uint32_t, 4 * 16 + 1> sharedStarts;
    this->Scan.Out.OwnedStarts[0] = sharedStarts[0] = 0;
    Word* owned = this->Scan.Lists[0];
    Word* shared = this->Scan.Lists[1];
    for (int z = 0; z < layout.Layers; ++z)
    {
      const Range<std::uint32_t> cells = this->Scan.Out.CellStarts;
      const bool isTouched = cells[std::max(z - 1, 0)] < cells[std::min(z + 1, layout.CellLayers)];
      if (isTouched)
      {
        this->FindSites(z);
      }
      const int ownRows =
        z == TileEdge && this->Scan.Out.HasNext[2] ? 0 : layout.Rows - this->Scan.Out.HasNext[1];
      for (int kind = 0; kind < 4; ++kind)
      {
        if (isTouched && kind < kinds)
        {
          shared = reachesNext && kind != 0 ? this->TakeLastColumn(kind, ownRows, shared) : shared;
          shared = this->AppendSites(kind, ownRows, layout.Rows - (kind == 1), shared);
          owned = this->AppendSites(kind, 0, ownRows, owned);
        }
        this->Scan.Out.OwnedStarts[4 * z + kind + 1] =
          static_cast<std::uint32_t>(owned - this->Scan.Lists[0]);
        sharedStarts[4 * z + kind + 1] = static_cast<std::uint32_t>(shared - this->Scan.Lists[1]);
      }
    }
    this->Scan.Out.Owned = this->WithLayers(this->Scan.Lists[0], this->Scan.Out.OwnedStarts.First);
    this->Scan.Out.SharedSites = this->WithLayers(this->Scan.Lists[1], sharedStarts.data());
  }

private:
  /**
   * Copies one layer's bits to `joined`, so that each sample appears once. Two adjacent tiles both
   * have a bit for the sample between them, and this moves the first tile's into the second's.
   * `samples(i)` returns the layer's word `i`.
   */
  template <typename SamplesOf>
  HWY_INLINE void JoinTiles(SamplesOf samples, Word* HWY_RESTRICT joined) const
  {
    const Word* HWY_RESTRICT continues = this->Scan.Continues.data();
    for (Id i = 0, end = this->Scan.Layout.LayerSize; i < end; ++i)
    {
      const auto shared = static_cast<Word>(continues[i + 1] << TileEdge);
      joined[i] = (samples(i) & ~shared) | (samples(i - 1) >> TileEdge & continues[i]);
    }
  }

  /// Marks the edges along each axis that have a point, in the layer that starts at word `first`.
  /// They are the crossed edges of crossed cells that have no tie at either end.
  template <bool HasTies>
  void FindEdges(
    Id first, Word* HWY_RESTRICT alongX, Word* HWY_RESTRICT alongY, Word* HWY_RESTRICT alongZ) const
  {
    const Word* HWY_RESTRICT inside = this->Scan.Bits.Inside + first;
    const Word* HWY_RESTRICT ties = this->Scan.Bits.Ties + first;
    const Word* HWY_RESTRICT cells = this->Scan.Bits.Cells + first;
    const Word* HWY_RESTRICT touched = this->Scan.Bits.Spare + first;
    const Id y = this->Scan.Layout.NextRow;
    const Id z = this->Scan.Layout.NextLayer;
    for (Id i = 0, end = this->Scan.Layout.LayerSize; i < end; ++i)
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
    const Id first = Id{ z } * this->Scan.Layout.LayerSize;
    const auto ofKind = [this](Id kind) HWY_ATTR
    { return &this->Scan.Used[kind * this->Scan.Layout.LayerSize]; };
    if (this->Scan.Bits.HasTies)
    {
      this->FindEdges<true>(first, ofKind(0), ofKind(1), ofKind(2));
      this->JoinTiles(
        [ties = this->Scan.UsedTies + first](Id i) HWY_ATTR { return ties[i]; }, ofKind(TieKind));
    }
    else
    {
      this->FindEdges<false>(first, ofKind(0), ofKind(1), ofKind(2));
    }
  }

  /// Appends the sites of one kind that Used has in the rows from `firstRow` up to `endRow`,
  /// without their layer. Returns the new end of the list.
  HWY_INLINE Word* AppendSites(int kind, int firstRow, int endRow, Word* list)
  {
    const Byte* used = BytesOf(&this->Scan.Used[Id{ kind } * this->Scan.Layout.LayerSize]);
    const Words ofKind = hn::Set(Eight(), static_cast<Word>(kind << KindShift));
    const int row = 2 * this->Scan.Layout.Tiles;
    const auto append = [&](Id byte) HWY_ATTR
    {
      list = AppendBits(
        used[byte], hn::Add(ofKind, hn::Set(Eight(), this->Scan.FirstSites[byte])), list);
    };
    if ((endRow - firstRow) * row <= 8) // too few to be worth sifting
    {
      for (int byte = firstRow * row; byte < endRow * row; ++byte)
      {
        append(byte);
      }
      return list;
    }
    Word* bytes = this->Scan.Occupied.data();
    for (const Id byte :
      Range<Word>{ bytes, AppendOccupied(used, firstRow * row, endRow * row, bytes) })
    {
      append(byte);
    }
    return list;
  }

  /// Moves the sites of one kind on the pencil's upper face along x, in the first `rows` rows, from
  /// Used to the list. Returns the new end of the list.
  Word* TakeLastColumn(int kind, int rows, Word* list)
  {
    Word* used = &this->Scan.Used[Id{ kind } * this->Scan.Layout.LayerSize];
    for (Id y = 0, word = this->Scan.Layout.Tiles - 1; y < rows;
         ++y, word += this->Scan.Layout.Tiles)
    {
      *list = static_cast<Word>((kind << KindShift) + this->Scan.FirstSites[2 * word] + TileEdge);
      list += used[word] >> TileEdge;
      used[word] &= (1 << TileEdge) - 1;
    }
    return list;
  }

  /// Returns a copy of a list in the arena, with its layer added to each site. `starts` says where
  /// each layer and kind starts in the list.
  Range<PencilSite> WithLayers(const Word* list, const std::uint32_t* starts)
  {
    const hn::CappedTag<PencilSite, 8> d;
    const Id count = starts[4 * Id{ this->Scan.Layout.Layers }];
    PencilSite* sites = this->Scan.Memory.Allocate<PencilSite>(count + 8).First;
    for (int z = 0; z < this->Scan.Layout.Layers; ++z, starts += 4)
    {
      for (std::size_t i = starts[0], end = starts[4]; i < end; i += hn::Lanes(d))
      {
        const auto some = hn::PromoteTo(d, hn::LoadU(hn::Rebind<Word, decltype(d)>(), list + i));
        hn::StoreU(hn::Or(some, hn::Set(d, z << LayerShift)), d, sites + i);
      }
    }
    return { sites, sites + count };
  }

  ScanState& Scan;
};

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
