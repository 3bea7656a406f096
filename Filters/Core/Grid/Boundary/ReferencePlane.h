// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ReferencePlane_h
#define fastcontour_ReferencePlane_h

#include "Core/Grid/Grid.h"

namespace fastcontour
{

/// The plane that a grid's 2D cells lie in, which gives "left" and "area" a sign.
struct ReferencePlane
{
  explicit ReferencePlane(const Grid& grid);

  /// Whether the cell winds clockwise round the Normal.
  bool IsBackwards(Id cell) const
  {
    return this->Backwards.empty() ? this->AllBackwards : this->Backwards[cell] != 0;
  }

  Vec3 Normal; // zero if they lie in none. It is the same for all grids in one plane
  bool AllBackwards = false;
  std::vector<std::uint8_t> Backwards; // for each cell of a mesh
};

} // namespace fastcontour

#endif
