// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CrossedCellIndex_h
#define fastcontour_CrossedCellIndex_h

#include "Core/Grid/Mesh/Clusters.h"

#include <optional>

namespace fastcontour
{

/**
 * Clusters of only those cells that some isovalues cross, in the order that they lie in. They are
 * several times quicker to make than those of the whole mesh, and serve for those isovalues alone.
 *
 * None if that would not pay, or if a cell is malformed or not linear.
 */
std::optional<Clusters> ClusterCrossedCells(
  const CellList& cells, const Field& samples, std::vector<double> values, Executor& executor);

} // namespace fastcontour

#endif
