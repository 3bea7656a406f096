// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Grid_h
#define fastcontour_Grid_h

#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Grid/Mesh/Mesh.h"

#include <variant>

namespace fastcontour
{

/// A view of one dataset and its scalars. It owns none of the data, and lasts for one update.
using Grid = std::variant<Lattice, Mesh>;

inline Id CellCount(const Grid& grid)
{
  return std::visit([](const auto& view) { return view.CellCount(); }, grid);
}

/// Whether it has cells of that many dimensions.
inline bool HasCellsOf(const Grid& grid, int dimension)
{
  const auto* mesh = std::get_if<Mesh>(&grid);
  return mesh ? mesh->HasCellsOf(dimension) : std::get<Lattice>(grid).Dimension() == dimension;
}

} // namespace fastcontour

#endif
