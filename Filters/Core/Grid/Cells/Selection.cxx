// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Cells/Selection.h"

#include "Core/Base/Sort.h"

namespace fastcontour
{

void Selection::Add(Id group, const GroupBits& mask)
{
  this->Groups.push_back(group);
  this->Masks.push_back(mask);
  for (int word = 0; word < GroupPlaces / 64; ++word)
  {
    this->VisitedCells += WordOf(mask, word) == 0 ? 0 : CountBits(WordOf(mask, word));
  }
}

std::vector<Cut> EmptyCuts(const std::vector<double>& values)
{
  std::vector<Cut> cuts(values.size());
  for (Id cutId = 0; cutId < Size(values); ++cutId)
  {
    cuts[cutId].Value = values[cutId];
  }
  return cuts;
}

Selection SelectionBuilder::Finish() const
{
  std::vector<Id> groups;
  groups.reserve(this->Masks.size());
  for (const auto& entry : this->Masks)
  {
    groups.push_back(entry.first);
  }
  SortNumbers(groups);
  Selection selection;
  selection.Masks.reserve(groups.size());
  for (const Id group : groups)
  {
    selection.Add(group, this->Masks.at(group));
  }
  return selection;
}

} // namespace fastcontour
