// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_InterfacePoints_h
#define fastcontour_InterfacePoints_h

#include "Core/Region/InterfaceMatcher.h"
#include "Core/Region/Regions.h"
#include "Core/Surface/Caps/Caps.h"

/**
 * @file
 * Lists what one part may share with another, for InterfaceMatcher: points of its surface, which
 * join regions, and facets of its boundary, which then get no caps.
 */

namespace fastcontour
{

/**
 * Returns the points at which a region may go on in another part: those on its open edges, on its
 * caps and, if it has Crossings, at samples. The surface must carry Values. The points' regions are
 * numbered from `firstRegion`.
 */
std::vector<InterfacePoint> ListInterfacePoints(
  const Surface& surface, const Regions& regions, Id firstRegion);

/// Returns the points on a surface's open edges, each with its RegionId as its key.
std::vector<InterfacePoint> ListRimPoints(const Surface& surface);

/// Returns an interface point at the centre of each facet that may get a cap. A facet that has a
/// match is an internal facet between two parts, and must get none.
std::vector<InterfacePoint> ListInterfaceFacets(
  const Grid& grid, const Boundary& boundary, const Solid& solid);

} // namespace fastcontour

#endif
