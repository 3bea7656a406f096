// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Ghosts_h
#define fastcontour_Ghosts_h

#include "Core/Grid/Field/Field.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * Drops what ghost cells gave, but for `layers` rings of primitives round the rest.
 * The surface must carry SourceCells.
 */
Surface DropGhosts(const Surface& surface, const Hidden& ghosts, int layers, Executor& executor);

} // namespace fastcontour

#endif
