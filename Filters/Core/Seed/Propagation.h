// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Propagation_h
#define fastcontour_Propagation_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

namespace fastcontour
{

/**
 * Returns the crossed cells that can be reached from `seeds` through facets that `value` cuts.
 * `graph` is needed for a mesh, and may be null for a lattice.
 *
 * It goes in waves: the groups (tiles or clusters) that have been offered new cells flood their own
 * cells in parallel, and then offer cells to their neighbours. Only groups that are reached take
 * memory or time.
 */
Selection Propagate(const Grid& grid, const CellGraph* graph, double value,
  const std::vector<CellWord>& seeds, Executor& executor);

} // namespace fastcontour

#endif
