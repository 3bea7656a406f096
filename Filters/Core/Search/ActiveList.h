// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ActiveList_h
#define fastcontour_ActiveList_h

#include "Core/Search/KdTree.h"

namespace fastcontour
{

/**
 * Speeds up a kd-tree's search for an isovalue near the last one. It keeps the items that the last
 * isovalue cut, and finds only those that leave and those that enter. This is the neighbourhood
 * search of Livnat's dissertation (see KdTree), section 4.5.
 */
class ActiveList
{
public:
  /// Returns the items that `value` cuts, in ascending order. It searches afresh if too many would
  /// change. Every call must pass the same tree.
  const std::vector<Id>& MoveTo(const KdTree& tree, double value);

  std::size_t MemorySize() const { return Bytes(this->Items); }

private:
  std::vector<Id> Items; // those that Value cuts, in ascending order
  double Value = 0;      // the last isovalue
};

} // namespace fastcontour

#endif
