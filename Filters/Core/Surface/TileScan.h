// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TileScan_h
#define fastcontour_TileScan_h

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

/// Room for a list of sites, with the slack that lets it be written four at a time.
using SiteList = std::array<Site, TileSites + 8>;

/// The table for a lattice's cells, with sites relative to the cell's place.
CaseTable MakeTileCases(int dimension, const CellCases& cases);

/// What the surface does in one tile, as bits.
struct TileScan
{
  PaddedBits Inside;
  PaddedBits Ties;
  GroupBits Cells;                     // chosen, present and crossed
  std::array<GroupBits, 4> Used;       // the sites that those cells' primitives use
  std::array<std::uint16_t, 256> Rank; // inner sites before each 64 sites
  int InnerSites;
  int Primitives;
  bool HasTies;

  bool Uses(Site site) const { return TestBit(this->Used[site >> 12], site & 4095); }
};

/// The steps of the lattice kernel that work on one tile's bits, for the best SIMD target.
struct TileKernel
{
  static const TileKernel& Get();

  /// Fills `scan`; only its counts, if no primitive results. `mask` may be null.
  void (*Scan)(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask, double value,
    const CaseTable& cases, TileScan& scan);

  ///@{
  /// List sites in ascending order, and return how many there are.
  int (*ListInner)(const TileScan& scan, Site* sites);
  int (*ListUpper)(const TileScan& scan, Site* sites);
  ///@}

  /// The position of an inner site in ListInner's list.
  int (*InnerRank)(const TileScan& scan, Site site);

  /**
   * Writes the tile's primitives from number `first` on, given the point id at each used site.
   * `ids` are as wide as the surface's.
   */
  void (*Write)(const Lattice& lattice, const Index3& origin, const TileScan& scan,
    const CaseTable& cases, const void* ids, bool mirrored, Id first, Surface& surface);
};

} // namespace fastcontour

#endif
