// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Connectivity_h
#define fastcontour_Connectivity_h

#include "Core/Surface/Surface.h"

/**
 * @file
 * Finds the connected regions of one surface. Primitives that share a point are in one region.
 */

namespace fastcontour
{

/// The points or primitives from Begin up to End, which all lie in one region.
struct RegionRun
{
  Id Begin;
  Id End;
  Id Region;
};

/// Runs in ascending order, in batches that are each worth one parallel task.
using RegionRuns = std::vector<std::vector<RegionRun>>;

/**
 * Which region each point and primitive of a surface lies in. Neighbours in a surface's arrays are
 * mostly in one region, so the answer is kept as runs. Regions are numbered from 0, in an order
 * that does not depend on the threads.
 */
struct Regions
{
  std::vector<Id> Sizes; // how many primitives each region has
  RegionRuns Points;
  std::array<RegionRuns, 3> Cells; // vertices, segments and triangles

  /// Calls `visit(point, region)` for every point, in order.
  template <typename Visit>
  void ForEachPoint(Visit&& visit) const
  {
    for (const std::vector<RegionRun>& batch : this->Points)
    {
      for (const auto [begin, end, region] : batch)
      {
        for (Id point = begin; point < end; ++point)
        {
          visit(point, region);
        }
      }
    }
  }
};

/// Returns the connected regions of a surface.
Regions FindRegions(const Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
