// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Skeleton_h
#define fastcontour_Skeleton_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

namespace fastcontour
{

///@{
/**
 * The extrema skeleton of Itoh, Yamaguchi and Koyamada, as S. P. Mahaadevan describes it in
 * "Isosurface Extraction in the Visualization Toolkit Using the Extrema Skeleton Algorithm",
 * master's thesis, University of Tennessee, 2003.
 *
 * A cell at each extremum is anchored. Other cells are removed one by one, as long as that keeps
 * the pieces, through-holes and voids of the domain. A component of an isosurface either separates
 * a maximum from a minimum or cuts a loop round a through-hole, so it must meet what remains.
 *
 * That argument needs the cells around a crossed edge to be joined by faces, as propagation goes.
 * Where they are not, they are anchored too. In a mesh with cells that are not linear, a sweep of
 * FindSeedSet adds whatever the skeleton misses.
 */
std::vector<SeedWord> FindSkeleton(const Lattice& lattice, Executor& executor);
std::vector<SeedWord> FindSkeleton(const Mesh& mesh, const CellGraph& graph, Executor& executor);
///@}

/// How a cell stands during thinning. Bit 0 says that it is still there.
enum ThinningState : std::uint8_t
{
  Gone = 0,
  Untried = 1,
  Held = 3, // it was needed when it was last tried
  Anchored = 5
};

} // namespace fastcontour

#endif
