// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpatialOrder_h
#define fastcontour_SpatialOrder_h

#include "Core/Surface/Finish/EditedSurface.h"

namespace fastcontour
{

/**
 * Orders some items along a Morton curve through a coarse grid, so that any run of them lies close
 * together. Item i lies at `points[ids[stride * i]]`. There are three such grids, whose cells end
 * in different places, and `turn` picks one.
 */
std::vector<SmallId> OrderInSpace(const std::vector<Vec3>& points, const std::vector<SmallId>& ids,
  Id stride, int turn, Executor& executor);

} // namespace fastcontour

#endif
