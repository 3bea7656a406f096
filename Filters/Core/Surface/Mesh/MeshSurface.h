// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshSurface_h
#define fastcontour_MeshSurface_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Surface/Surface.h"
#include "Core/Surface/Tables/CaseTables.h"

namespace fastcontour
{

class Caps;

/**
 * Runs the mesh kernel, and returns the surface in the selected cells of each cut in turn. If
 * `caps` is not null, they are added to it. The surface never has gradients.
 *
 * Each cluster is cut alone, and finds its shared points in a table indexed by an edge's two ends.
 * Only points on an edge whose ends both lie in other clusters too are then matched across
 * clusters, through a short chain that hangs from one end of the edge.
 */
Surface ExtractSurface(const Mesh& mesh, const std::vector<Cut>& cuts, const CaseTables& tables,
  const SurfaceOptions& options, Executor& executor, Caps* caps = nullptr);

} // namespace fastcontour

#endif
