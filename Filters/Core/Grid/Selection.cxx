// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Selection.h"

#include "Core/Sort.h"

namespace fastcontour
{

Selection SelectionBuilder::Finish() const
{
  Selection selection;
  selection.Groups.reserve(this->Masks.size());
  for (const auto& entry : this->Masks)
  {
    selection.Groups.push_back(entry.first);
  }
  SortNumbers(selection.Groups);

  selection.Masks.reserve(this->Masks.size());
  for (const Id group : selection.Groups)
  {
    selection.Masks.push_back(this->Masks.at(group));
    for (int word = 0; word < GroupPlaces / 64; ++word)
    {
      selection.VisitedCells += CountBits(WordOf(selection.Masks.back(), word));
    }
  }
  return selection;
}

} // namespace fastcontour
