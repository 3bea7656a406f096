// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Averages_h
#define fastcontour_Averages_h

#include "Core/Base/Buffer.h"
#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Grid/Mesh/Clusters.h"

/**
 * @file
 * Turns an array with a value for each cell into one with a value for each point, so that cell data
 * can be contoured.
 */

namespace fastcontour
{

/// Returns the type in which AverageToPoints gives a mesh's means, for cell values of type `cells`.
inline ScalarType MeanType(ScalarType cells)
{
  return cells == ScalarType::Float64 ? cells : ScalarType::Float32;
}

///@{
/**
 * Returns, for each point, the mean of the values of the cells that have it, or 0 if no cell does.
 *
 * As in VTK's Cell Data to Point Data, a lattice leaves out its `hidden` cells and keeps the type,
 * so it rounds integers. A mesh's means are of MeanType. `list`, which may be null, supplies the
 * mesh's vertex cells, which the clusters lack.
 */
Buffer AverageToPoints(
  const Lattice& lattice, const Field& cells, const Hidden& hidden, Executor& executor);
Buffer AverageToPoints(const Clusters& clusters, const CellList* list, Id pointCount,
  const Field& cells, Executor& executor);
///@}

} // namespace fastcontour

#endif
