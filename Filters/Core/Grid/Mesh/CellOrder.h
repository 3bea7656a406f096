// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellOrder_h
#define fastcontour_CellOrder_h

#include "Core/Base/Bits.h"
#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"
#include "Core/Grid/Cells/CellList.h"

/**
 * @file
 * Sorts a mesh's cells so that those near each other in space are adjacent, ready to be packed into
 * Clusters.
 */

namespace fastcontour
{

/**
 * Checks every cell, and returns an entry for each that a surface can cross, sorted by shape and
 * then along a Morton curve. Throws InputError for a cell that is malformed.
 *
 * An entry has the shape in its top four bits and the cell's id in its low 32. The entries are
 * stored in `memory`, which must outlive the result.
 */
Range<const std::uint64_t> OrderCells(
  const CellList& cells, const Coordinates& points, Buffer& memory, Executor& executor);

/// Returns the cell's shape from one of the entries that OrderCells returns.
inline Shape ShapeOfEntry(std::uint64_t entry)
{
  return static_cast<Shape>(entry >> 60);
}

} // namespace fastcontour

#endif
