// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Winding_h
#define fastcontour_Winding_h

#include "Core/Grid/Boundary/ReferencePlane.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// Reverses the primitives and the normals. The caps face outward already.
void ReverseOrientation(Surface& surface, Executor& executor);

/// So that all have the solid on their left, seen against the sheet's normal. It needs SourceCells.
void OrientSegments(Surface& surface, const ReferencePlane& sheet, Executor& executor);

} // namespace fastcontour

#endif
