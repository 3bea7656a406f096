// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TriangleNormals_h
#define fastcontour_TriangleNormals_h

#include "Core/Surface/Surface.h"

/**
 * @file
 * Computes point normals from a surface's triangles. This serves meshes and caps, whose normals do
 * not come from the gradient.
 */

namespace fastcontour
{

/**
 * Gives each point the mean direction of its triangles' normals, as stock Contour does on meshes.
 * A surface of curves and vertices alone gets none.
 */
void AddTriangleNormals(Surface& surface, Executor& executor);

/// Gives each point that only caps use the mean direction of its triangles' normals, if the surface
/// has normals. The points on the caps' rims keep the normals that they have.
void WriteCapNormals(Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
