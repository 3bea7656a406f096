// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_HigherOrder_h
#define fastcontour_HigherOrder_h

#include "Core/Grid/Cells/CellShape.h"

namespace fastcontour
{

/// A linear part of a cell. Its corners are the cell's nodes, and then the cell's extra points.
struct SubCell
{
  Shape Kind;
  bool IsTurned; // whether it is left-handed in a right-handed cell
  std::array<std::uint32_t, 8> Corners;
};

/// For each node of a Lagrange or Bézier cell, in VTK's order, its step along each axis.
std::vector<Index3> PlacesOfNodes(Shape shape, const Index3& degrees);

/// The linear pieces between those nodes, with their corners in the order that VTK gives them.
std::vector<SubCell> SubCellsBetween(
  Shape shape, const Index3& degrees, const std::vector<Index3>& places);

} // namespace fastcontour

#endif
