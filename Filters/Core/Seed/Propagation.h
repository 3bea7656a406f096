// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Propagation_h
#define fastcontour_Propagation_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

namespace fastcontour
{

/**
 * The crossed cells that can be reached from `seeds` through faces that `value` cuts.
 *
 * It goes in waves: each group that has something new floods its own cells, all at once, and then
 * offers cells to its neighbours. Only groups that are reached take memory or time. `graph` is
 * for meshes.
 */
Selection Propagate(const Grid& grid, const CellGraph* graph, double value,
  const std::vector<CellWord>& seeds, Executor& executor);

} // namespace fastcontour

#endif
