// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Gradients_h
#define fastcontour_Gradients_h

#include "Core/Surface/Lattice/PencilSite.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// A point of the surface that lies the fraction T of the way along a site.
struct SitePoint
{
  PencilSite At;
  double T;
  Id Point;
};

/**
 * Writes gradients and normals for points of the pencil that starts at `origin`, on any 3D lattice.
 *
 * Gradients are taken as stock Contour takes them: by central differences, or by least squares on
 * a curvilinear grid. Neighbours that are absent, hidden or not finite are left out. Where the
 * gradient has no direction, the normal follows the crossed edge.
 */
void WriteGradients(const Lattice& lattice, const Index3& origin,
  const std::vector<SitePoint>& points, Surface& surface);

} // namespace fastcontour

#endif
