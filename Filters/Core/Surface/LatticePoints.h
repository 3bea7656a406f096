// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LatticePoints_h
#define fastcontour_LatticePoints_h

#include "Core/Base/Streaming.h"
#include "Core/Surface/TileScan.h"

namespace fastcontour
{

/**
 * Writes the points at some sites of the tile at `origin`, from point `first` on, with all that
 * the surface carries for them. The bits written depend on the site's place in the lattice alone.
 */
void WriteLatticePoints(const Lattice& lattice, const Index3& origin, double value,
  Range<const Site> sites, Id first, const OutputWriter& writer, Surface& surface);

} // namespace fastcontour

#endif
