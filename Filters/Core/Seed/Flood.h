// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Flood_h
#define fastcontour_Flood_h

#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

namespace fastcontour
{

/// How far propagation has come in one tile or cluster.
struct Front
{
  Id Group = 0;
  bool Queued = false;
  bool Prepared = false;
  GroupBits Offered{}; // seeds, and cells that a neighbour's surface runs into
  GroupBits Reached{};
  GroupBits Crossed;
  /// In a tile, the cells whose lower face along each axis is cut. In a cluster, the first holds
  /// the points that are inside.
  std::array<GroupBits, 3> Cut;
};

///@{
/**
 * Extends Reached from the crossed cells in Offered, through the faces that `value` cuts, as far
 * as it goes within the group. Appends the cells of other groups that it runs into.
 */
void Flood(const Lattice& lattice, double value, Front& front, std::vector<CellWord>& exits);
void Flood(const Mesh& mesh, const CellGraph& graph, double value, Front& front,
  std::vector<CellWord>& exits);
///@}

} // namespace fastcontour

#endif
