// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellOrder_h
#define fastcontour_CellOrder_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"
#include "Core/Grid/Cells/CellList.h"

namespace fastcontour
{

/**
 * Checks every cell, and returns those that a surface can cross: by shape, then along a Morton
 * curve. Each entry has the shape in its top four bits and the cell's id in its low 32.
 */
Range<const std::uint64_t> OrderCells(
  const CellList& cells, const Coordinates& points, Buffer& memory, Executor& executor);

inline Shape ShapeOfEntry(std::uint64_t entry)
{
  return static_cast<Shape>(entry >> 60);
}

/// How many bits it takes to write the numbers below `count`.
inline int BitsFor(Id count)
{
  int bits = 1;
  while ((count - 1) >> bits > 0)
  {
    ++bits;
  }
  return bits;
}

} // namespace fastcontour

#endif
