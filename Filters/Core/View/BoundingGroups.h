// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BoundingGroups_h
#define fastcontour_BoundingGroups_h

#include "Core/Search/GroupIndex.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * Adds to `cut` its bounding groups: the few groups in which the whole surface at its isovalue
 * reaches farthest in each direction along each axis. The visible portion of the surface then has
 * the bounds of the whole, so that Reset Camera frames all of it.
 *
 * `extract` contours the cuts that it is given, and need only give points.
 */
void AddBoundingGroups(const Grid& grid, GroupIndex& index,
  const std::function<Surface(const std::vector<Cut>&)>& extract, Cut& cut, Executor& executor);

} // namespace fastcontour

#endif
