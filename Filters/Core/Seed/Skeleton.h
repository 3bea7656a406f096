// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Skeleton_h
#define fastcontour_Skeleton_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

/**
 * @file
 * Finds an extrema skeleton: a thin set of cells that every component of every isosurface meets, so
 * that they can serve as the seeds of propagation.
 */

namespace fastcontour
{

///@{
/**
 * Returns the extrema skeleton of Itoh, Yamaguchi and Koyamada, as S. P. Mahaadevan describes it in
 * "Isosurface Extraction in the Visualization Toolkit Using the Extrema Skeleton Algorithm",
 * master's thesis, University of Tennessee, 2003.
 *
 * A cell at each extremum is anchored. The rest are removed one by one, as long as that keeps the
 * components, through-holes and voids of the domain. A component of an isosurface either separates
 * a maximum from a minimum or cuts a loop round a through-hole, so it must meet what remains.
 *
 * That argument needs the cells round a crossed edge to be joined by faces, as propagation goes.
 * Where they are not, they are anchored too. In a mesh with general cells, a sweep of FindSeedSet
 * adds whatever the skeleton misses.
 */
std::vector<SeedWord> FindSkeleton(const Lattice& lattice, Executor& executor);
std::vector<SeedWord> FindSkeleton(const Mesh& mesh, const CellGraph& graph, Executor& executor);
///@}

/// The state of a cell during thinning. Bit 0 says that it is still there.
enum ThinningState : std::uint8_t
{
  Gone = 0,    // it was removed, or was missing from the start
  Untried = 1, // it waits to be tried, perhaps not for the first time
  Held = 3,    // it was needed when it was last tried
  Anchored = 5 // it is never removed
};

} // namespace fastcontour

#endif
