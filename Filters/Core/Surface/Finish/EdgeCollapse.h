// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_EdgeCollapse_h
#define fastcontour_EdgeCollapse_h

#include "Core/Surface/Finish/PatchSimplifier.h"

namespace fastcontour
{

/**
 * Collapses the edges of `patch` until TargetWithRim(target) triangles are left, or no more can go.
 * It moves the points of `surface` that the patch uses, except those on caps and on open rims.
 * Patches that share no point may be done at once.
 *
 * meshoptimizer ranks edges by the mean distance that they cost, which leaves a few huge triangles
 * and many tiny ones. This ranks them by the distance squared times the area, and puts each merged
 * point where that is least. It changes no topology, so no region vanishes.
 */
void CollapseEdges(EditedSurface& surface, TrianglePatch& patch, double target, Executor& executor);

} // namespace fastcontour

#endif
