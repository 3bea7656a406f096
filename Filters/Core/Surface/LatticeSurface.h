// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LatticeSurface_h
#define fastcontour_LatticeSurface_h

#include "Core/Grid/Lattice.h"
#include "Core/Grid/Selection.h"
#include "Core/Surface/CaseTable.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

class Caps;

/**
 * The lattice kernel: the surface in the selected cells, for each cut in turn.
 *
 * Three passes go over the selected tiles. The first turns samples into bits and counts. The
 * second settles which tile owns each point on a seam. The third writes points and primitives
 * straight to their final places. `cases` comes from MakeTileCases.
 *
 * Points of isolines that coincide are then merged, as where a sheet wraps round.
 */
Surface ExtractSurface(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases,
  const SurfaceOptions& options, Executor& executor, Caps* caps = nullptr);

} // namespace fastcontour

#endif
