// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LatticeSurface_h
#define fastcontour_LatticeSurface_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Surface/Surface.h"
#include "Core/Surface/Tables/CaseTable.h"

namespace fastcontour
{

class Caps;

/**
 * Runs the lattice kernel, and returns the surface in the selected cells of each cut in turn. If
 * `caps` is not null, they are added to it. Only a 3D lattice gives normals and gradients.
 *
 * It sweeps pencils, which are rows of tiles along x, in three passes: see ScanPencil,
 * FindPointOwners, and then PointWriter and WritePrimitives. Points of isolines that coincide are
 * merged afterwards.
 *
 * `cases` must name its sites by SlotInCell, and be mirrored if the lattice is.
 */
Surface ExtractSurface(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases,
  const SurfaceOptions& options, Executor& executor, Caps* caps = nullptr);

} // namespace fastcontour

#endif
