// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PointScalars_h
#define fastcontour_PointScalars_h

#include "Core/Engine/Block.h"

namespace fastcontour
{

/**
 * Returns the contoured component of a block as a contiguous array with one value for each point.
 * A cell array is averaged to the points, as Cell Data to Point Data does. A mesh must have its
 * Cells already.
 */
Array ScalarsOnPoints(const Block& block, Executor& executor);

} // namespace fastcontour

#endif
