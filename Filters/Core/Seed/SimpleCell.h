// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SimpleCell_h
#define fastcontour_SimpleCell_h

#include <cstdint>

/**
 * @file
 * Tests on the neighbours of a lattice's cell, which tell whether thinning (see Skeleton.h) may
 * remove it.
 */

namespace fastcontour
{

/// The 3×3×3 cells round a cell of a lattice: bit x + 3 y + 9 z is set if that cell is there.
using Neighbourhood = std::uint32_t;

/// Returns whether removing the middle cell leaves the topology as it is. Cells count as joined if
/// they touch at all, and gaps only if they share a face.
bool IsSimpleCell(Neighbourhood cells);

/// Returns whether the middle cell shares just an edge with some cell, and no third cell joins the
/// two by faces. Propagation cannot cross such an edge.
bool HasLooseEdge(Neighbourhood cells);

} // namespace fastcontour

#endif
