// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TriangleSums_h
#define fastcontour_TriangleSums_h

#include "Core/Region/RegionSums.h"

namespace fastcontour
{

/**
 * Sums the areas of a run of triangles, the volumes of the cones from their region's origin to
 * them, and the moments of both. The surface's points must be doubles. Every SIMD target gives the
 * same bits.
 */
Sums SumTriangles(const Surface& surface, const RegionRun& run, const Frame& frame);

} // namespace fastcontour

#endif
