// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Tally_h
#define fastcontour_Tally_h

#include "Core/Base/Executor.h"

#include <unordered_map>

namespace fastcontour
{

/**
 * Calls `tally(region, begin, end)` for each run of items of one region, and merges what it gives
 * into `totals`, in an order that does not depend on the threads.
 */
template <typename T, typename RegionOf, typename Tally>
void TallyByRegion(
  Id count, RegionOf regionOf, Tally&& tally, std::vector<T>& totals, Executor& executor)
{
  // Short, so that a run's items are still in the cache when it ends.
  constexpr Id longestRun = 256;
  constexpr Id grain = LightGrain / 2;
  std::vector<std::unordered_map<Id, T>> parts(CeilDiv(count, grain));
  executor.ForRanges(count, grain,
    [&, regionOf](Id begin, Id end)
    {
      for (Id next = begin; begin < end; begin = next)
      {
        const Id region = regionOf(begin);
        for (const Id last = std::min(end, begin + longestRun);
             next < last && regionOf(next) == region;)
        {
          ++next;
        }
        parts[begin / grain][region].Merge(tally(region, begin, next));
      }
    });
  for (const std::unordered_map<Id, T>& part : parts)
  {
    for (const auto& [region, sum] : part)
    {
      totals[region].Merge(sum);
    }
  }
}

} // namespace fastcontour

#endif
