// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BlockSeams_h
#define fastcontour_BlockSeams_h

#include "Core/Grid/Refined/Levels.h"
#include "Core/Grid/Refined/Seam.h"

/**
 * @file
 * Builds the seam of one block of an AMR dataset: its share of the cells that join the blocks'
 * lattices to each other, and to the domain's boundary.
 */

namespace fastcontour
{

/// What a cell of a block is to the stitched grid.
enum class CellKind : std::uint8_t
{
  Inner,  // all its neighbours are cells of this block that count
  Border, // it counts, and some neighbour does not, or is not of this block
  Unused  // a ghost, or hidden by another block
};

/// Returns the probe at a position in the cell of a block that has those indices.
Probe ProbeAt(const Levels& levels, Id block, const Index3& cell, const Index3& position);

/// Returns the kind of each cell of a block.
std::vector<CellKind> ClassifyCells(const Levels& levels, Id block);

/**
 * Returns a block's seam for cell data. It has the dual cells round each vertex that lies between
 * blocks or on the boundary, and at which this block outranks the others.
 */
Seam BuildDualSeam(const Levels& levels, Id block, const std::vector<CellKind>& kinds);

/**
 * Returns a block's seam for point data, which is its Border cells. One that has points of finer
 * cells on it is split into pyramids and tetrahedra about its centre. Where blocks meet, all take
 * the values of the one that outranks the others.
 */
Seam BuildTransitionSeam(const Levels& levels, Id block, const std::vector<CellKind>& kinds);

} // namespace fastcontour

#endif
