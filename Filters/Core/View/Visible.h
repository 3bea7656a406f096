// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Visible_h
#define fastcontour_Visible_h

#include "Core/Grid/Selection.h"
#include "Core/Surface/TileScan.h"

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

/// What a camera sees of a grid.
struct Visible
{
  std::vector<Cut> Cuts;
  std::vector<PixelPoint> Points;
  bool Sheared = false; // whether it was found in shear-warp space
};

/// Adds the points to a surface of triangles as vertices, with all that its own points carry.
Surface AddPixelPoints(const Lattice& lattice, Visible visible, const Surface& triangles);

} // namespace fastcontour

#endif
