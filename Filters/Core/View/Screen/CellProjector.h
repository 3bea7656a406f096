// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellProjector_h
#define fastcontour_CellProjector_h

#include "Core/View/Screen/ScreenLattice.h"

/**
 * @file
 * Projects the marching cubes triangles of a lattice's cells to the screen, without building a
 * surface. They can then be drawn into a coverage mask, or tested against rays.
 */

namespace fastcontour
{

/**
 * The triangles of one marching cubes case, as sites relative to the cell's place. The unused
 * entries of both lists repeat the first edge, so a loop may run past the counts.
 */
struct CellOutline
{
  std::array<Site, 12> Edges;   // the crossed edges, each once
  std::array<Site, 15> Corners; // three for each triangle
  int EdgeCount;
  int Triangles;
};

/// The outline of every case, indexed by the bits of the corners that are inside.
using CellOutlines = std::array<CellOutline, 256>;

/// Builds the outlines from the voxel's case table, as CaseTables::ForMeshes gives it.
CellOutlines OutlineCells(const CaseTable& cases);

/**
 * Projects the triangles of a few neighbouring cells of one tile. Call Project for the cells, and
 * then read the results with PointAt or CellAt.
 */
class CellProjector
{
public:
  static constexpr int MostCells = 64; // in one call of Project

  CellProjector(const ScreenLattice& screen, const CellOutlines& outlines)
    : Screen(screen)
    , Outlines(outlines)
  {
  }

  /**
   * Projects the surface's points in the cells at `places`, which `value` must cross. The tile
   * starts at the sample `origin`, and `bits` classify it at that value. Returns the points' sites,
   * each once; the list lasts until the next call.
   */
  Range<const Site> Project(
    const Index3& origin, Range<const int> places, const SampleBits& bits, double value);

  /// Returns the screen position of a site that has been projected.
  const ScreenPoint& PointAt(Site site) const { return this->Points[site]; }

  /// Returns the triangles of a cell that has been projected.
  ScreenCell CellAt(int place, const SampleBits& bits) const;

private:
  const ScreenLattice& Screen;
  const CellOutlines& Outlines;
  std::array<bool, TileSites> Listed{}; // whether a site is in Sites; all false between calls
  std::array<Site, 12 * MostCells + 1> Sites;
  std::array<ScreenPoint, TileSites> Points; // indexed by site
};

} // namespace fastcontour

#endif
