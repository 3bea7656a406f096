// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Index_h
#define fastcontour_Index_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Grid.h"

namespace fastcontour
{

class RecordWriter;

/**
 * What a filter builds once from a grid's values, to select cells at any isovalue.
 *
 * An index holds no pointer into the grid. Each call is handed a fresh view of the same data.
 */
class Index
{
public:
  virtual ~Index() = default;

  /// Every cell that a finite `value` cuts, and perhaps more.
  virtual Selection Select(const Grid& grid, double value, Executor& executor) = 0;

  /// Writes what the index can be made from again, without the work of building it.
  virtual void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const = 0;

  /// The slots of the cells that surfaces are grown from. Only the propagating methods have any.
  virtual std::vector<Id> SeedSlots() const { return {}; }

  virtual std::size_t MemorySize() const = 0;
};

} // namespace fastcontour

#endif
