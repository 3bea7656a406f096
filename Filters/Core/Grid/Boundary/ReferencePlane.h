// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ReferencePlane_h
#define fastcontour_ReferencePlane_h

#include "Core/Grid/Grid.h"

namespace fastcontour
{

/// The plane that a grid's 2D cells lie in. Its normal gives a meaning to the left of an isoline,
/// and a sign to the area that one encloses.
struct ReferencePlane
{
  explicit ReferencePlane(const Grid& grid);

  /// Returns whether the 2D cell with that id in the host's numbering winds clockwise round Normal.
  bool IsBackwards(Id cell) const
  {
    return this->Backwards.empty() ? this->AllBackwards : this->Backwards[cell] != 0;
  }

  /// The plane's unit normal, which is the same for all grids in one plane. It is zero if the cells
  /// do not lie in a plane.
  Vec3 Normal;
  bool AllBackwards = false;           // whether a lattice's cells wind clockwise
  std::vector<std::uint8_t> Backwards; // whether each cell of a mesh does
};

} // namespace fastcontour

#endif
