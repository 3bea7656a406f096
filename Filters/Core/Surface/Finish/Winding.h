// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Winding_h
#define fastcontour_Winding_h

#include "Core/Grid/Boundary/ReferencePlane.h"
#include "Core/Surface/Surface.h"

/**
 * @file
 * Changes which way a surface's triangles face and its segments run.
 */

namespace fastcontour
{

/// Reverses the triangles, segments and normals. It leaves the caps, which face outward already.
void ReverseOrientation(Surface& surface, Executor& executor);

/// Reverses the segments of cells that wind backwards, so that all segments have the solid on their
/// left, seen against the reference plane's normal. The surface must carry SourceCells.
void OrientSegments(Surface& surface, const ReferencePlane& plane, Executor& executor);

} // namespace fastcontour

#endif
