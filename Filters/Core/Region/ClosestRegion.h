// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ClosestRegion_h
#define fastcontour_ClosestRegion_h

#include "Core/Region/Regions.h"
#include "Core/Search/GroupIndex.h"

namespace fastcontour
{

/**
 * Returns the region that has the point nearest to `query.Point`, among those of at least the
 * query's MinimumSize. The surface is empty if there is none. `index` selects the groups that
 * `values` cut, `boxes` says where they are, and `extract` returns the surface in some of them.
 *
 * It cuts the groups near the query's point, then grows that set until the nearest region is
 * certain and whole. Following cells would not do: a speck often shares a cell with a huge region,
 * and regions also join at ties and at coincident points, where cells share no face.
 */
Surface ClosestRegion(const Grid& grid, Index& index, const GroupBoxes& boxes,
  const std::vector<double>& values, const RegionOptions& query,
  const std::function<Surface(const std::vector<Cut>&)>& extract, Executor& executor);

} // namespace fastcontour

#endif
