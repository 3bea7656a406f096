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
 * The mesh kernel: the surface in the selected cells, for each cut in turn.
 *
 * Each cluster is cut alone, and finds its shared points in a table indexed by an edge's two ends.
 * Only points on an edge whose ends both lie in other clusters too are then matched across
 * clusters, through a short chain that hangs from the edge's inside end.
 */
Surface ExtractSurface(const Mesh& mesh, const std::vector<Cut>& cuts, const CaseTables& tables,
  const SurfaceOptions& options, Executor& executor, Caps* caps = nullptr);

} // namespace fastcontour

#endif
