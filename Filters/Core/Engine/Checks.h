// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Checks_h
#define fastcontour_Checks_h

#include "Core/Base/Executor.h"
#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"
#include "Core/Grid/Grid.h"

namespace fastcontour
{

// Each of these throws InputError for input that makes no sense.

/// For each block, the array to contour; null if it has no cells or lacks the array, as some may.
std::vector<const Array*> ChooseArrays(const Input& input, const ArrayChoice& choice);

/// Whether every array has one tuple for each point or cell.
void CheckLengths(const BlockInput& block);

/// The array of Role::Ghosts among those of the block's points or cells; null if there is none.
const Array* FindGhosts(const BlockInput& block, bool onCells);

/// The shape and place of a lattice, without its values or its points.
Lattice CheckLattice(const BlockInput& block);

/// Returns the bytes of the array that FindGhosts finds, or null if there is none.
const std::uint8_t* GhostFlagsOf(const BlockInput& block, bool onCells);

/// Returns a flag for each point that has a NaN or infinite coordinate; or no flags if none has.
std::vector<std::uint8_t> FindNonFinitePoints(
  const Coordinates& points, Id count, Executor& executor);

/// Returns the number of tiles along each axis. Throws InputError unless the grid is a 3D image or
/// rectilinear grid, which alone can be cut into patches.
Index3 TileCountsOf(const Grid& grid);

} // namespace fastcontour

#endif
