// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Separation_h
#define fastcontour_Separation_h

#include "Core/Surface/Finish/EditedSurface.h"

namespace fastcontour
{

/**
 * Moves apart those points of the triangles that coincide as floats, by about a thousandth of an
 * edge. A format such as STL has no ids, so its readers would merge them.
 *
 * Points of different labels may coincide. Those on open rims stay in place, since another part may
 * meet them there. With `keepsDoubles`, detail that floats cannot hold is left as it is.
 */
void SeparatePoints(EditedSurface& surface, bool keepsDoubles, Executor& executor);

} // namespace fastcontour

#endif
