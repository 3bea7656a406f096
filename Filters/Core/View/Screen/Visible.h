// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Visible_h
#define fastcontour_Visible_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Surface/Surface.h"
#include "Core/Surface/Tables/TileSites.h"

/**
 * @file
 * Defines the result that every view-dependent method returns: the cells to cut, and the single
 * points and coarser cells that stand in for detail smaller than a pixel.
 */

namespace fastcontour
{

/// A point of the surface that stands for all of the surface in one pixel.
struct PixelPoint
{
  Id CutId; // the position of its isovalue in Visible::Cuts
  Id Tile;
  Site At;   // the edge of the tile that it lies on
  int Place; // the place of its cell in the tile
};

/// The visible cells of a coarser lattice, Samples, which has every `Step`th sample of the input.
struct CoarseCuts
{
  Lattice Samples;
  Id Step;
  std::vector<Cut> Cuts;
};

/// What a camera sees of one block.
struct Visible
{
  std::vector<Cut> Cuts;                   // the cells to cut, for each isovalue
  std::vector<PixelPoint> Points;          // the points that stand for subpixel cells
  bool Sheared = false;                    // whether it was found in shear-warp space
  std::vector<CoarseCuts> CoarserLevels{}; // the cells to cut at coarser levels of detail
};

/**
 * Returns a surface with one vertex for each distinct point of `visible.Points`. Its points carry
 * all that `options` asks for, as those of any other surface do.
 */
Surface PlacePixelPoints(const Lattice& lattice, Visible visible, const SurfaceOptions& options);

} // namespace fastcontour

#endif
