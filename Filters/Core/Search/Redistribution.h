// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Redistribution_h
#define fastcontour_Redistribution_h

#include "Core/Grid/Grid.h"

namespace fastcontour
{

/**
 * Distributes a grid's bricks of cells (see Bricks) among `ranks` ranks, so that every isovalue
 * gives each about the same work: Shen and others (see SpanBins), section 4. Sets `rankOfCell` for
 * each cell whose brick has some value, and leaves the other entries alone.
 *
 * The bricks are put in the order of the elements of a fine lattice over span space, and assigned
 * round-robin from rank `first` on. The paper assigns whole elements; but integer data fills few
 * elements, very unevenly.
 */
void DistributeCells(
  const Grid& grid, int brickEdge, int ranks, int first, int* rankOfCell, Executor& executor);

} // namespace fastcontour

#endif
