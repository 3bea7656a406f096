// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GraphReduction_h
#define fastcontour_GraphReduction_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

namespace fastcontour
{

/**
 * Returns a seed set for a mesh: cells from which propagation reaches every component of every
 * isosurface. The method is that of Bajaj, Pascucci and Schikore (see RangePropagation.h), section
 * 3.1.2.
 *
 * Arcs between cells carry the isovalues that connect them. In one sweep, each cell whose arcs
 * cover its range is removed, and its neighbours get new arcs that keep them connected. The cells
 * that stay are the seeds. A cell with no facets, which is a curve, always stays.
 *
 * If `given` is set, the cells for which it returns true stay too, and the sweep adds only what
 * those seeds leave out.
 */
std::vector<SeedWord> FindSeedSet(const Mesh& mesh, const CellGraph& graph, Executor& executor,
  const std::function<bool(CellRef)>& given = {});

} // namespace fastcontour

#endif
