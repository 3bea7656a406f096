// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PointOwners_h
#define fastcontour_PointOwners_h

#include "Core/Base/Arena.h"
#include "Core/Surface/Lattice/Pencils.h"

/**
 * @file
 * Implements the second pass of the lattice kernel, which decides which pencil writes each point on
 * a face between pencils. It also looks up the ids of points once that is decided.
 */

namespace fastcontour
{

/**
 * Sets a pencil's Owners and OwnedShared, which it allocates in `arena`. The owner of a shared site
 * is the last pencil that uses it. All pencils must have been scanned.
 *
 * The owner is nearly always the next pencil. It is another if that pencil's cells at the site are
 * missing, or not selected, or only touch the surface at a tie.
 */
void FindPointOwners(const Pencils& pencils, Pencil& pencil, Arena::Share& arena);

/// Returns the id of the point at the pencil's SharedSites[shared]. All pencils must have their
/// Owners and FirstPoint.
inline Id SharedPointId(const Pencil& pencil, Id shared)
{
  const auto [pencilOffset, number] = pencil.Owners[shared];
  const Pencil& owner = (&pencil)[pencilOffset];
  return owner.FirstPoint + (number >= 0 ? number : owner.Owners[~number].Number);
}

/// Returns the id of a cut's point on the edge that leaves `sample` along the axis `kind`, or at
/// the sample itself for TieKind. Returns -1 if there is no such point.
Id FindPoint(const Pencils& pencils, const Cut& cut, const Index3& sample, int kind);

} // namespace fastcontour

#endif
