// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BoundingGroups_h
#define fastcontour_BoundingGroups_h

#include "Core/Search/GroupIndex.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * Adds to `cut` the few groups in which its whole surface reaches farthest along each axis, so that
 * a part of the surface has the bounds of the whole. `extract` need only give points.
 */
void AddBoundingGroups(const Grid& grid, GroupIndex& index,
  const std::function<Surface(const std::vector<Cut>&)>& extract, Cut& cut, Executor& executor);

} // namespace fastcontour

#endif
