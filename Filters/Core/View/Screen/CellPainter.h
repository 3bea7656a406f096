// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellPainter_h
#define fastcontour_CellPainter_h

#include "Core/View/Screen/ScreenLattice.h"

namespace fastcontour
{

/// A voxel's case, with sites relative to the cell's place. The first fills the rest of each list.
struct CellOutline
{
  std::array<Site, 12> Edges;
  std::array<Site, 15> Corners;
  int EdgeCount;
  int Triangles;
};

using CellOutlines = std::array<CellOutline, 256>; // by the corners that are inside

/// `cases` is the voxel's, from CaseTables::ForMeshes.
CellOutlines OutlineCells(const CaseTable& cases);

/// Brings the surface in a few neighbouring cells to the screen.
class CellPainter
{
public:
  static constexpr int MostCells = 64;

  CellPainter(const ScreenLattice& screen, const CellOutlines& outlines)
    : Screen(screen)
    , Outlines(outlines)
  {
  }

  /// Projects the edges of crossed cells of the tile at `origin`, each once, and returns them.
  Range<const Site> Project(
    const Index3& origin, Range<const int> places, const SampleBits& bits, double value);

  ///@{
  /// Of what has been projected.
  const ScreenPoint& PointAt(Site site) const { return this->Points[site]; }
  ScreenCell CellAt(int place, const SampleBits& bits) const;
  ///@}

private:
  const ScreenLattice& Screen;
  const CellOutlines& Outlines;
  std::array<bool, TileSites> Listed{};
  std::array<Site, 12 * MostCells + 1> Sites;
  std::array<ScreenPoint, TileSites> Points;
};

} // namespace fastcontour

#endif
