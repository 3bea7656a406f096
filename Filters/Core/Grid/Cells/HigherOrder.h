// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_HigherOrder_h
#define fastcontour_HigherOrder_h

#include "Core/Grid/Cells/CellShape.h"

/**
 * @file
 * Splits Lagrange and Bézier cells of any degree into the linear sub-cells that VTK contours. The
 * nodes of such a cell lie on a regular grid in parametric space, with `degree` steps on an axis.
 */

namespace fastcontour
{

/// One of the linear cells that a general cell is split into. Its Corners index the general cell's
/// nodes, followed by its extra points (see Subdivision).
struct SubCell
{
  Shape Kind;
  bool IsTurned; // whether it is left-handed in a right-handed cell
  std::array<std::uint32_t, 8> Corners;
};

/// Returns the grid indices (i, j, k) of each node of a Lagrange or Bézier cell, in VTK's order.
std::vector<Index3> GridIndicesOfNodes(Shape shape, const Index3& degrees);

/// Returns the sub-cells of a Lagrange or Bézier cell, with their corners in the order that VTK
/// gives them. `indices` is what GridIndicesOfNodes returned.
std::vector<SubCell> SubCellsBetween(
  Shape shape, const Index3& degrees, const std::vector<Index3>& indices);

} // namespace fastcontour

#endif
