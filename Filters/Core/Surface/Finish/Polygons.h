// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Polygons_h
#define fastcontour_Polygons_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * Merges the triangles that one cell gave into polygons, where they share edges. Caps stay.
 * The surface must carry SourceCells. This is the last step: others expect triangles.
 */
void MergeIntoPolygons(Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
