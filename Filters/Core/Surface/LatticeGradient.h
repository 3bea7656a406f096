// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LatticeGradient_h
#define fastcontour_LatticeGradient_h

#include "Core/Grid/Lattice.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/**
 * The gradient at a sample of a 3D lattice, as stock Contour takes it: by central differences, or
 * by least squares on a curvilinear grid. Neighbours that are absent, hidden or not finite are
 * left out. The result is not finite where the grid collapses.
 */
Vec3 SampleGradient(const Lattice& lattice, const Index3& sample);

/**
 * Writes the gradient and the normal of a point that lies `t` of the way between two samples.
 * Where the gradient has no direction, the normal follows the crossed edge.
 */
void WriteGradient(const Lattice& lattice, const Index3& from, const Index3& to, double t, Id point,
  Surface& surface);

} // namespace fastcontour

#endif
