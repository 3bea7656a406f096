// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Flood_h
#define fastcontour_Flood_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

/**
 * @file
 * Follows an isosurface from cell to cell within one group: a tile or a cluster. This is the step
 * that Propagate repeats.
 */

namespace fastcontour
{

/// How far propagation has come in one tile or cluster.
struct Front
{
  Id Group = 0;
  bool Queued = false;   // whether it waits to be flooded in the next wave
  bool Prepared = false; // whether Crossed and Cut have been set
  GroupBits Offered{};   // seeds, and cells that a neighbour's surface runs into
  GroupBits Reached{};   // the crossed cells that propagation has found
  GroupBits Crossed; // the cells that the surface crosses; see FloodCluster.cxx for an exception
  /// In a tile, the cells whose lower face along each axis is cut. In a cluster, the first holds
  /// the points that are inside.
  std::array<GroupBits, 3> Cut;
};

///@{
/**
 * Extends the front's Reached from the crossed cells in Offered, through the facets that `value`
 * cuts, as far as the surface goes within the group. Appends the cells of other groups that it runs
 * into to `exits`.
 */
void Flood(const Lattice& lattice, double value, Front& front, std::vector<CellWord>& exits);
void Flood(const Mesh& mesh, const CellGraph& graph, double value, Front& front,
  std::vector<CellWord>& exits);
///@}

} // namespace fastcontour

#endif
