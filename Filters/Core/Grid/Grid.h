// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Grid_h
#define fastcontour_Grid_h

#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Grid/Mesh/Mesh.h"

#include <variant>

namespace fastcontour
{

/// A view of one block and its scalars, which is either a lattice or a mesh. It owns none of the
/// data, and lasts for one update.
using Grid = std::variant<Lattice, Mesh>;

inline Id CellCount(const Grid& grid)
{
  return std::visit([](const auto& view) { return view.CellCount(); }, grid);
}

/// Returns whether the grid has any cells of that dimension.
inline bool HasCellsOf(const Grid& grid, int dimension)
{
  const auto* mesh = std::get_if<Mesh>(&grid);
  return mesh ? mesh->HasCellsOf(dimension) : std::get<Lattice>(grid).Dimension() == dimension;
}

} // namespace fastcontour

#endif
