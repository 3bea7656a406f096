// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FacetNormals_h
#define fastcontour_FacetNormals_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * Gives each point the mean direction of its triangles' normals, as stock Contour does on meshes.
 * A surface of curves and vertices alone gets none.
 */
void AddFacetNormals(Surface& surface, Executor& executor);

/// The same for the points that only caps use, if the surface has normals. Caps leave their rims'.
void WriteCapNormals(Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
