// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TileSites_h
#define fastcontour_TileSites_h

#include "Core/Grid/Lattice/Tiles.h"
#include "Core/Surface/Tables/CaseTable.h"

/**
 * @file
 * Numbers the sites within one tile of a lattice, for code that works tile by tile. A site is an
 * edge or a sample at which a surface may have a point.
 */

namespace fastcontour
{

/**
 * Names one site of a tile.
 *
 * It is kind * 4096 + place. Kinds 0 to 2 are the edges that leave the sample at that place along
 * x, y and z, and kind 3 is the sample itself, which has a point if it is a tie.
 */
using Site = std::uint16_t;

constexpr int TieKind = 3;
constexpr int TileSites = 4 * GroupPlaces; // how many sites a tile has

/// Returns the places of a site's two ends, which are the same for a tie.
inline std::array<int, 2> SiteEnds(Site site)
{
  const int from = site & 4095;
  return { from, from + ((1 << (4 * (site >> 12))) & 4095) };
}

/// Returns the number that, added to a voxel's place, gives the Site of one of its edges or
/// corners.
inline int TileSite(CellSite site)
{
  const int lower = site.Inside & site.Outside;
  const int kind = site.Inside == site.Outside ? TieKind : LowestBit(site.Inside ^ site.Outside);
  return kind * GroupPlaces + PlaceOf(lower & 1, (lower >> 1) & 1, lower >> 2);
}

} // namespace fastcontour

#endif
