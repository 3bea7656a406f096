// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Subset_h
#define fastcontour_Subset_h

#include "Core/Surface/Surface.h"

/**
 * @file
 * Copies some of a surface's primitives, and the points that they use, to a new surface. Both stay
 * in their old order.
 */

namespace fastcontour
{

/// Holds one byte, 0 or 1, for each vertex, segment and triangle of a surface.
using PrimitiveFlags = std::array<std::vector<std::uint8_t>, 3>;

/// Returns a surface with the primitives whose flag is 1, and the points that they use.
Surface Subset(const Surface& surface, const PrimitiveFlags& keep, Executor& executor);

/// The points or primitives from Begin up to End.
struct IdRun
{
  Id Begin;
  Id End;
};

/// Runs in ascending order, in batches that are each worth one parallel task.
using RunBatches = std::vector<std::vector<IdRun>>;

/// Returns a surface with the listed vertices, segments and triangles. `points` must list the
/// points that they use.
Surface Subset(const Surface& surface, const std::array<RunBatches, 3>& primitives,
  const RunBatches& points, Executor& executor);

} // namespace fastcontour

#endif
