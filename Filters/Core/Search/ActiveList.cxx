// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/ActiveList.h"

#include "Core/Base/Sort.h"

namespace fastcontour
{

const std::vector<Id>& ActiveList::MoveTo(const KdTree& tree, double value)
{
  // Nothing is changed until nothing more can throw.
  std::vector<Id> items;
  if (this->Items.empty() ||
    2 * (tree.CountExcept(value, this->Value) + tree.CountExcept(this->Value, value)) >
      Size(this->Items))
  {
    tree.Find(value, items);
    SortNumbers(items);
  }
  else
  {
    std::vector<Id> leaving;
    std::vector<Id> entering;
    tree.FindExcept(this->Value, value, leaving);
    tree.FindExcept(value, this->Value, entering);
    if (leaving.empty() && entering.empty())
    {
      this->Value = value;
      return this->Items;
    }
    SortNumbers(leaving);
    SortNumbers(entering);
    items.reserve(this->Items.size() + entering.size() - leaving.size());
    auto leaves = leaving.begin();
    auto enters = entering.begin();
    for (const Id item : this->Items)
    {
      for (; enters != entering.end() && *enters < item; ++enters)
      {
        items.push_back(*enters);
      }
      leaves != leaving.end() && *leaves == item ? void(++leaves) : items.push_back(item);
    }
    items.insert(items.end(), enters, entering.end());
  }
  this->Items = std::move(items);
  this->Value = value;
  return this->Items;
}

} // namespace fastcontour
