// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellPainter_h
#define fastcontour_CellPainter_h

#include "Core/View/ScreenLattice.h"

namespace fastcontour
{

/// Draws the surface in a few neighbouring cells into a coverage mask.
class CellPainter
{
public:
  static constexpr int MostCells = 64;

  /// `cases` is the voxel's, from MakeMeshCases. With `byTiles` it draws as Wise, otherwise as
  /// Sage.
  CellPainter(
    const ScreenLattice& screen, const CaseTable& cases, bool byTiles, CoverageMask& mask);

  /// Draws the triangles in crossed cells of the tile at `origin`.
  void DrawTriangles(
    const Index3& origin, Range<const int> places, const SampleBits& bits, double value);

  /// Covers the pixel of each of a crossed cell's points, and returns those that found theirs open.
  Range<const Site> DrawPoints(
    const Index3& origin, int place, const SampleBits& bits, double value);

private:
  /// A case, with sites relative to the cell's place. The first fills the rest of each list.
  struct Outline
  {
    std::array<Site, 12> Edges;
    std::array<Site, 15> Corners;
    int EdgeCount;
    int Triangles;
  };

  /// Sets Points for the cells' edges, each of them once.
  void Project(const Index3& origin, Range<const int> places, const SampleBits& bits, double value);

  const ScreenLattice& Screen;
  const bool ByTiles;
  CoverageMask& Mask;
  std::array<Outline, 256> Outlines{}; // by the corners that are inside
  std::array<bool, TileSites> Listed{};
  std::array<Site, 12 * MostCells + 1> Sites;
  std::array<ScreenPoint, TileSites> Points;
};

} // namespace fastcontour

#endif
