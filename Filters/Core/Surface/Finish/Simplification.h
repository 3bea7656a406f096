// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Simplification_h
#define fastcontour_Simplification_h

#include "Core/Surface/Finish/EditedSurface.h"

/**
 * @file
 * Removes triangles by collapsing edges in the order of their quadric error: M. Garland and P.
 * Heckbert, "Surface Simplification Using Quadric Error Metrics", SIGGRAPH 1997.
 *
 * meshoptimizer removes most. A large surface is cut into patches for it, by the data alone, which
 * are simplified side by side with their rims fixed, each within the CPU's cache. The last edges
 * decide the error, and go in CollapseEdges, which is slower and more careful.
 */

namespace fastcontour
{

/**
 * Removes about the share `reduction` of a surface's triangles, or of each label's, and returns an
 * estimate of how far the surface has moved. All points on open rims are left where they were,
 * and no label loses all its triangles.
 */
double Simplify(EditedSurface& surface, double reduction, Executor& executor);

} // namespace fastcontour

#endif
