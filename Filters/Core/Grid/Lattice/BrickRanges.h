// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BrickRanges_h
#define fastcontour_BrickRanges_h

#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

/**
 * Sets `ranges` to the range of the finite samples of each brick, a cube of `edge`³ cells, in the
 * row of bricks (y, z) of a lattice.
 *
 * With an edge of 1 the ranges are exact: that of a hidden cell, or of one with a corner that is
 * not finite, is empty. The range of a larger brick may be wider than that of its visible cells.
 */
void BrickRanges(const Lattice& lattice, Id edge, Id y, Id z, std::vector<Interval>& ranges);

/// Sets `ranges` to the range of the finite samples at each x, among the rows whose y and z lie in
/// `rows`. Hidden samples count too. Returns whether all the samples are finite.
bool ColumnRanges(const Lattice& lattice, const IndexBox& rows, std::vector<Interval>& ranges);

} // namespace fastcontour

#endif
