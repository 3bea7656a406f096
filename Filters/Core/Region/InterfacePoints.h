// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_InterfacePoints_h
#define fastcontour_InterfacePoints_h

#include "Core/Region/InterfaceMatcher.h"
#include "Core/Region/Regions.h"
#include "Core/Surface/Caps/Caps.h"

namespace fastcontour
{

/**
 * The points at which a region may go on in another part: those on its open edges, on its caps and
 * at samples. The surface must carry Values and Crossings. Regions count from `firstRegion`.
 */
std::vector<InterfacePoint> ListInterfacePoints(
  const Surface& surface, const Regions& regions, Id firstRegion);

/// The facets that may get a cap. One that has a twin is a wall between two parts, and must not.
std::vector<InterfacePoint> ListInterfaceFacets(
  const Grid& grid, const Boundary& boundary, const Solid& solid);

} // namespace fastcontour

#endif
