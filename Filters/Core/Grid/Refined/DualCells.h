// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DualCells_h
#define fastcontour_DualCells_h

#include "Core/Base/Types.h"

/**
 * @file
 * Says which cells of the dual grid stand round one vertex of a refined grid.
 *
 * Inside the domain there is one: its corners are the centres of the cells in the vertex's eight
 * octants, and it collapses where one cell fills several of those. See I. Wald, "A Simple, General,
 * and GPU Friendly Method for Computing Dual Mesh and Iso-Surfaces of Adaptive Mesh RefinedKind
 * (AMR) Data", 2020. Where some octants are empty, copies of the centres are moved out onto the
 * boundary, so that the dual grid fills the domain whatever its shape.
 */

namespace fastcontour
{

/// A corner of a dual cell. Octants are numbered as a voxel's corners are, with x as the lowest
/// bit.
struct DualCorner
{
  int Octant;     // of the cell whose centre it starts from
  int MovedAlong; // a bit for each axis along which it takes the vertex's coordinate instead

  /// Returns where the corner is, given the centre of its cell.
  Index3 Position(Index3 centre, const Index3& vertex) const
  {
    for (int a = 0; a < 3; ++a)
    {
      centre[a] = (this->MovedAlong >> a & 1) != 0 ? vertex[a] : centre[a];
    }
    return centre;
  }

  bool operator==(const DualCorner& other) const
  {
    return this->Octant == other.Octant && this->MovedAlong == other.MovedAlong;
  }
};

/// The corners of a voxel; in 2D the first four, and in 1D the first two.
using DualCell = std::array<DualCorner, 8>;

/// Returns the dual cells round a vertex. `present` has a bit for each octant that holds a cell.
const std::vector<DualCell>& DualCellsAt(int dimension, unsigned present);

/// Returns whether two opposite faces of a voxel have the same corners, so that it can be left out.
template <typename Corner>
bool IsFlattened(const std::array<Corner, 8>& corners, int dimension)
{
  for (int axis = 0; axis < dimension; ++axis)
  {
    int c = 0;
    for (; c < 1 << dimension && corners[c] == corners[c | 1 << axis]; ++c)
    {
    }
    if (c == 1 << dimension)
    {
      return true;
    }
  }
  return false;
}

} // namespace fastcontour

#endif
