// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TileScan_h
#define fastcontour_TileScan_h

#include "Core/Base/Arena.h"
#include "Core/Grid/Classify.h"
#include "Core/Surface/CaseTable.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * A site of a tile is kind * 4096 + place. Kinds 0 to 2 are the edges that leave the sample along
 * x, y and z, and kind 3 is the sample itself. Sites with a coordinate of 15 are "upper": they lie
 * in a later tile too. The others are "inner".
 */
using Site = std::uint16_t;

constexpr int TieKind = 3;
constexpr int TileSites = 4 * GroupPlaces;

/// The places of a site's two ends, which are the same for a tie.
inline std::array<int, 2> SiteEnds(Site site)
{
  const int from = site & 4095;
  return { from, from + ((1 << (4 * (site >> 12))) & 4095) };
}

/// Relative to the cell's place.
inline int TileSite(CellSite site)
{
  const int lower = site.Inside & site.Outside;
  const int kind = site.Inside == site.Outside ? TieKind : LowestBit(site.Inside ^ site.Outside);
  return kind * GroupPlaces + PlaceOf(lower & 1, (lower >> 1) & 1, lower >> 2);
}

/// The table for a lattice's cells, with sites relative to the cell's place.
CaseTable MakeTileCases(int dimension, const CellCases& cases);

struct CrossedCell
{
  std::uint16_t Place;
  std::uint16_t State;
};

/// What the surface does in one tile.
struct TileScan
{
  Range<CrossedCell> Cells; // chosen, present and crossed
  Range<Site> Inner;        // that those cells' primitives use, in ascending order
  Range<Site> Upper;
  Id Primitives = 0;
  /// For each kind and z, where its sites start in Inner. 16 high sites follow Inner's last.
  Range<std::uint16_t> SliceStarts;

  /// The position of a site in Inner followed by Upper, or -1.
  Id Find(Site site) const
  {
    if (this->SliceStarts.size() == 0)
    {
      return -1;
    }
    const Site* at = this->Inner.First + this->SliceStarts[site >> 8];
    for (std::int16_t lower = 16; lower == 16; at += lower)
    {
      lower = 0;
#pragma GCC unroll 1 // so that it is vectorised
      for (int i = 0; i < 16; ++i)
      {
        lower += static_cast<std::int16_t>(at[i]) < static_cast<std::int16_t>(site);
      }
    }
    if (*at == site)
    {
      return at - this->Inner.First;
    }
    at = std::lower_bound(this->Upper.First, this->Upper.Last, site);
    return at != this->Upper.Last && *at == site ? Size(this->Inner) + (at - this->Upper.First)
                                                 : -1;
  }
};

/// `cells` are those of one tile, and `mask` may be null. The lists live in `arena`.
TileScan ScanTile(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask,
  double value, const CaseTable& cases, Arena::Share& arena);

} // namespace fastcontour

#endif
