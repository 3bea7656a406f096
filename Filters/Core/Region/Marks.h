// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Marks_h
#define fastcontour_Marks_h

#include "Core/Region/Regions.h"
#include "Core/Region/Twins.h"
#include "Core/Surface/Caps.h"

namespace fastcontour
{

/**
 * The points at which a region may go on in another part: those on its open edges, on its caps and
 * at samples. The surface must carry Values and Crossings. Regions count from `firstRegion`.
 */
std::vector<Mark> MarkSeamPoints(const Surface& surface, const Regions& regions, Id firstRegion);

/// The facets that may get a cap. One that has a twin is a wall between two parts, and must not.
std::vector<Mark> MarkFacets(const Grid& grid, const Boundary& boundary, const Solid& solid);

} // namespace fastcontour

#endif
