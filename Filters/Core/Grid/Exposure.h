// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Exposure_h
#define fastcontour_Exposure_h

#include "Core/Grid/Clusters.h"

namespace fastcontour
{

/**
 * Sets Clusters::Exposed, for the points of facets that no other cell has: those on the mesh's
 * boundary, and those where it does not conform, as at hanging nodes.
 *
 * Each facet's hash is XORed into its points, so the two sides of an inner facet cancel.
 */
void MarkExposed(Clusters& clusters, Id pointCount, Executor& executor);

} // namespace fastcontour

#endif
