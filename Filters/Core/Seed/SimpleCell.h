// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SimpleCell_h
#define fastcontour_SimpleCell_h

#include <cstdint>

namespace fastcontour
{

/// The 3×3×3 cells around a cell of a lattice: bit x + 3 y + 9 z is set if that cell is there.
using Neighbourhood = std::uint32_t;

/**
 * Whether removing the middle cell leaves the topology as it is. Cells are joined if they touch at
 * all, and gaps only through faces.
 */
bool IsSimpleCell(Neighbourhood cells);

/// Whether the middle cell shares an edge with a cell that no third one joins it to.
bool HasLooseEdge(Neighbourhood cells);

} // namespace fastcontour

#endif
