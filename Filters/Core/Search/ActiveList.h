// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ActiveList_h
#define fastcontour_ActiveList_h

#include "Core/Search/KdTree.h"

namespace fastcontour
{

/**
 * Neighbourhood search (Livnat's dissertation, section 4.5): keeps the items of the last isovalue,
 * and for the next one finds only those that leave and those that enter.
 */
class ActiveList
{
public:
  /// The items that `value` cuts, in ascending order. Searches afresh if too many would change.
  const std::vector<Id>& MoveTo(const KdTree& tree, double value);

  std::size_t MemorySize() const { return Bytes(this->Items); }

private:
  std::vector<Id> Items;
  double Value = 0;
};

} // namespace fastcontour

#endif
