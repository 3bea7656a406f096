// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Checks_h
#define fastcontour_Checks_h

#include "Core/Base/Executor.h"
#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"
#include "Core/Grid/Grid.h"

/**
 * @file
 * Finds the arrays that the engine needs in a host's input, and checks them and the shape of a
 * lattice. Input that makes no sense throws InputError, with a message for the user.
 */

namespace fastcontour
{

/// Returns the array to contour for each block, or null for a block that is empty or lacks it.
/// Throws InputError if a chosen array is unfit, or if some block has cells and none has the array.
std::vector<const Array*> ChooseArrays(const Input& input, const ArrayChoice& choice);

/// Throws InputError unless each of the block's arrays has one tuple for each point or cell.
void CheckLengths(const BlockInput& block);

/// Returns the array of ghost flags of the block's cells or points, or null if there is none.
/// Throws InputError if it has the wrong length.
const Array* FindGhosts(const BlockInput& block, bool onCells);

/// Returns the shape and position of a block that is a lattice, without its values or its points.
/// Axes that have one sample come last. Throws InputError if the description is not sound.
Lattice CheckLattice(const BlockInput& block);

/// Does as CheckLattice does, but leaves the axes in their order. No kernel takes such a lattice.
Lattice CheckLatticeAsGiven(const BlockInput& block);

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
