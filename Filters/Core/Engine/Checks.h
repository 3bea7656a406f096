// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Checks_h
#define fastcontour_Checks_h

#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"
#include "Core/Grid/Lattice/Lattice.h"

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

} // namespace fastcontour

#endif
