// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BrickRanges_h
#define fastcontour_BrickRanges_h

#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

/**
 * Fills `ranges` with the finite values of each brick of `edge`³ cells in the row of bricks (y, z).
 *
 * With an edge of 1 the ranges are exact: a hidden cell, or one with a corner that is not finite,
 * is empty. A larger brick may be wider than its visible cells.
 */
void BrickRanges(const Lattice& lattice, Id edge, Id y, Id z, std::vector<Interval>& ranges);

} // namespace fastcontour

#endif
