// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Index_h
#define fastcontour_Index_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Grid.h"

namespace fastcontour
{

class RecordWriter;

/**
 * The interface of every index: a structure that is built once from a grid's values, and then
 * selects the cells to contour at any isovalue.
 *
 * An index holds no pointer into the grid. Each call is handed a fresh view of the same data.
 */
class Index
{
public:
  virtual ~Index() = default;

  /// Returns every cell that `value` cuts, and perhaps more. `value` must be finite.
  virtual Selection Select(const Grid& grid, double value, Executor& executor) = 0;

  /// Writes the records from which the index can be made again without the work of building it.
  virtual void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const = 0;

  /// Returns the slots of the cells that surfaces are grown from. Only the methods that propagate
  /// have any.
  virtual std::vector<Id> SeedSlots() const { return {}; }

  /// Returns the bytes that the index holds.
  virtual std::size_t MemorySize() const = 0;
};

} // namespace fastcontour

#endif
