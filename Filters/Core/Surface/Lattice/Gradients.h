// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Gradients_h
#define fastcontour_Gradients_h

#include "Core/Surface/Lattice/PencilSite.h"
#include "Core/Surface/Surface.h"

/**
 * @file
 * Computes gradients and normals on a lattice in doubles, with care for every special case. It
 * serves curvilinear grids, caps, and the points that PointWriter's quick way in floats cannot.
 */

namespace fastcontour
{

/// Says that the surface's point with the id Point lies the fraction T of the way along a site.
struct SitePoint
{
  PencilSite At;
  double T;
  Id Point;
};

/**
 * Writes gradients and normals, whichever the surface has, for points of the pencil that starts at
 * `origin`. It takes any 3D lattice. `points` must not be empty. The isovalue matters only for
 * labels.
 *
 * Gradients are taken as stock Contour takes them: by central differences, or by least squares on
 * a curvilinear grid. Neighbours that are absent, hidden or not finite are left out. Where the
 * gradient has no direction, the normal follows the crossed edge.
 */
void WriteGradients(const Lattice& lattice, const Index3& origin, double value,
  const std::vector<SitePoint>& points, Surface& surface);

} // namespace fastcontour

#endif
