// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Ghosts_h
#define fastcontour_Ghosts_h

#include "Core/Grid/Field/Field.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * Returns a copy of the surface without the primitives that came from ghost cells, except for
 * `layers` rings of them round the rest. Each ring holds the primitives that share a point with
 * those kept so far. The surface must carry SourceCells.
 */
Surface DropGhosts(const Surface& surface, const Hidden& ghosts, int layers, Executor& executor);

} // namespace fastcontour

#endif
