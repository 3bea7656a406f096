// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GraphReduction_h
#define fastcontour_GraphReduction_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

namespace fastcontour
{

/**
 * A seed set for a mesh: Bajaj, Pascucci and Schikore (see RangePropagation.h), section 3.1.2.
 *
 * Arcs between cells carry the isovalues that connect them. In one sweep, each cell whose arcs
 * cover its range is removed, and its neighbours get new arcs that keep them connected. The cells
 * that stay are the seeds. A cell with no facets, which is a curve, always stays. So do those that
 * `given` holds for, if it is set: it then adds only what those seeds leave out.
 */
std::vector<SeedWord> FindSeedSet(const Mesh& mesh, const CellGraph& graph, Executor& executor,
  const std::function<bool(CellRef)>& given = {});

} // namespace fastcontour

#endif
