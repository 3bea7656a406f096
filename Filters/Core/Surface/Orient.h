// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Orient_h
#define fastcontour_Orient_h

#include "Core/Base/Types.h"
#include "Core/Base/Vec3.h"

namespace fastcontour
{

/// A node of a cell, and its value less the isovalue.
struct CellNode
{
  Vec3 Position;
  double Excess;
};

/**
 * Turns the triangles that a host cut from one cell so that they face lower values.
 *
 * Triangles that share an edge are made to agree. Each such piece then goes by the gradient that
 * the nodes near its triangles suggest.
 */
void OrientTriangles(
  Range<Id> connectivity, const std::vector<Vec3>& points, const std::vector<CellNode>& nodes);

} // namespace fastcontour

#endif
