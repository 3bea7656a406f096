// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PointOwners_h
#define fastcontour_PointOwners_h

#include "Core/Base/Arena.h"
#include "Core/Surface/Lattice/Pencils.h"

namespace fastcontour
{

/**
 * The second pass of the lattice kernel. For each site that a pencil borrows, it finds the pencil
 * that writes the point: the last one that uses the site. All pencils must have been scanned.
 *
 * That is nearly always the next pencil, which owns the site. It is not if that pencil's own cells
 * there are missing, or not selected, or only touch the surface at a tie.
 */
void FindPointOwners(const Pencils& pencils, Pencil& pencil, Arena::Share& arena);

/// The id of the point at one of a pencil's SharedSites, once all pencils have their FirstPoint.
inline Id SharedPointId(const Pencil& pencil, Id shared)
{
  const auto [later, number] = pencil.Owners[shared];
  const Pencil& owner = (&pencil)[later];
  return owner.FirstPoint + (number >= 0 ? number : owner.Owners[~number].Number);
}

/// The id of a cut's point on the edge of that kind that leaves `sample`; -1 if it has none.
Id FindPoint(const Pencils& pencils, const Cut& cut, const Index3& sample, int kind);

} // namespace fastcontour

#endif
