// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Polygons_h
#define fastcontour_Polygons_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * Merges the triangles that came from one cell into polygons, where they share edges. Caps stay
 * triangles. The polygons replace Triangles(), and have Offsets.
 *
 * The surface must carry SourceCells. This must be the last step, since all others expect
 * triangles.
 */
void MergeIntoPolygons(Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
