// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Averages_h
#define fastcontour_Averages_h

#include "Core/Base/Buffer.h"
#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Grid/Mesh/Clusters.h"

namespace fastcontour
{

/// Of the means on a mesh.
inline ScalarType MeanType(ScalarType cells)
{
  return cells == ScalarType::Float64 ? cells : ScalarType::Float32;
}

///@{
/**
 * For each point, the mean of the values of the cells that have it.
 *
 * As in VTK's Cell Data to Point Data, a lattice leaves out its `hidden` cells and keeps the type,
 * so it rounds integers. `list` is for the vertices, which the clusters lack.
 */
Buffer AverageToPoints(
  const Lattice& lattice, const Field& cells, const Hidden& hidden, Executor& executor);
Buffer AverageToPoints(const Clusters& clusters, const CellList* list, Id pointCount,
  const Field& cells, Executor& executor);
///@}

} // namespace fastcontour

#endif
