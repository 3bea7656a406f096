// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Selection.h"

#include "Core/Bits.h"
#include "Core/Sort.h"

#include <cstring>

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
    std::array<std::uint64_t, GroupPlaces / 64> words;
    std::memcpy(words.data(), selection.Masks.back().data(), sizeof(words));
    for (const std::uint64_t word : words)
    {
      selection.VisitedCells += CountBits(word);
    }
  }
  return selection;
}

} // namespace fastcontour
