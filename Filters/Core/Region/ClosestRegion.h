// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ClosestRegion_h
#define fastcontour_ClosestRegion_h

#include "Core/Region/Regions.h"
#include "Core/Search/GroupIndex.h"

namespace fastcontour
{

/**
 * Of the regions that are large enough, the one with the point nearest to the query's.
 *
 * It cuts the groups near the query's point, then grows that set until the nearest region is
 * certain and whole. Following cells would not do: a speck often shares a cell with a huge
 * region, and regions also join at ties and at coincident points, where cells share no face.
 */
Surface ClosestRegion(const Grid& grid, Index& index, const GroupBoxes& boxes,
  const std::vector<double>& values, const RegionOptions& query,
  const std::function<Surface(const std::vector<Cut>&)>& extract, Executor& executor);

} // namespace fastcontour

#endif
