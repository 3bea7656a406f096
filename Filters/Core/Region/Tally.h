// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Tally_h
#define fastcontour_Tally_h

#include "Core/Base/Executor.h"

#include <unordered_map>

namespace fastcontour
{

/**
 * Calls `add(item, T&)` for each of `count` items, on the tally of the region that `regionOf(item)`
 * names, and merges those into `totals` in an order that does not depend on the threads.
 */
template <typename T, typename RegionOf, typename Add>
void TallyByRegion(
  Id count, RegionOf&& regionOf, Add&& add, std::vector<T>& totals, Executor& executor)
{
  constexpr Id grain = LightGrain / 2;
  std::vector<std::unordered_map<Id, T>> parts(CeilDiv(count, grain));
  executor.ForRanges(count, grain,
    [&](Id begin, Id end)
    {
      for (Id item = begin; item < end;) // a run of one region at a time
      {
        const Id region = regionOf(item);
        T run{};
        for (; item < end && regionOf(item) == region; ++item)
        {
          add(item, run);
        }
        parts[begin / grain][region].Merge(run);
      }
    });
  for (const std::unordered_map<Id, T>& part : parts)
  {
    for (const auto& [region, tally] : part)
    {
      totals[region].Merge(tally);
    }
  }
}

} // namespace fastcontour

#endif
