// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Manifold_h
#define fastcontour_Manifold_h

#include "Core/Surface/Finish/EditedSurface.h"

namespace fastcontour
{

/**
 * Gives every edge at most two triangles, which run along it in opposite directions, and every
 * point one fan of them. A closed surface stays closed.
 *
 * Where a solid touches itself along an edge or at a point, each side gets points of its own, which
 * still coincide: see SeparatePoints. Two triangles that lie back to back enclose nothing, and are
 * removed if they are in the way.
 */
void MakeManifold(EditedSurface& surface, Executor& executor);

} // namespace fastcontour

#endif
