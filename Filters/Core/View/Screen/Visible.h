// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Visible_h
#define fastcontour_Visible_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Surface/Surface.h"
#include "Core/Surface/Tables/TileSites.h"

namespace fastcontour
{

/// A point of the surface that stands for all that lies in one pixel.
struct PixelPoint
{
  Id CutId; // which isovalue
  Id Tile;
  Site At;
  int Place; // of its cell
};

/// What it sees of a lattice of every `Step`th sample.
struct CoarseCuts
{
  Lattice Samples;
  Id Step;
  std::vector<Cut> Cuts;
};

/// What a camera sees of a grid.
struct Visible
{
  std::vector<Cut> Cuts;
  std::vector<PixelPoint> Points;
  bool Sheared = false; // whether it was found in shear-warp space
  std::vector<CoarseCuts> Distant{};
};

/// The points as vertices, with all that a surface's own points carry.
Surface PlacePixelPoints(const Lattice& lattice, Visible visible, const SurfaceOptions& options);

} // namespace fastcontour

#endif
