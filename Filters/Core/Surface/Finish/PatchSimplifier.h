// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchSimplifier_h
#define fastcontour_PatchSimplifier_h

#include "Core/Surface/Finish/EditedSurface.h"

namespace fastcontour
{

/// Some triangles of an EditedSurface, with how far they may lie from those that they stand for.
struct TrianglePatch
{
  Id Count() const { return Size(this->Sources); }

  std::vector<SmallId> Corners;
  std::vector<SmallId> Sources; // as in EditedSurface::CellSources
  double Error = 0;             // meshoptimizer's estimate, as a distance
};

/// Returns how many triangles to leave, if `target` are wanted. Each point of a fixed rim keeps
/// one, and not all of those may be won back from the inside.
inline double TargetWithRim(double target, Id rimPoints)
{
  return std::max(target, static_cast<double>(rimPoints) + 0.75 * target);
}

/**
 * Simplifies the listed `triangles` of `whole`, whose points are those of `surface`, until the
 * share `keep` is left.
 *
 * The points on their rim stay, so they still meet the other triangles. The outlines and creases
 * of caps only collapse along themselves, so caps stay flat.
 */
TrianglePatch SimplifyPatch(const EditedSurface& surface, const TrianglePatch& whole,
  Range<const SmallId> triangles, double keep);

} // namespace fastcontour

#endif
