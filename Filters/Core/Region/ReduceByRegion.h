// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ReduceByRegion_h
#define fastcontour_ReduceByRegion_h

#include "Core/Region/Connectivity.h"

#include <unordered_map>

namespace fastcontour
{

/**
 * Calls `reduce(run)` for each run of points or primitives, and merges what it returns into the
 * total of the run's region with `T::Merge`. The order of merging does not depend on the threads,
 * so neither does the rounding.
 */
template <typename T, typename Reduce>
void ReduceByRegion(
  const RegionRuns& runs, Reduce&& reduce, std::vector<T>& totals, Executor& executor)
{
  std::vector<std::unordered_map<Id, T>> batches(runs.size());
  executor.For(Size(runs),
    [&](Id batch)
    {
      for (const RegionRun& run : runs[batch])
      {
        batches[batch][run.Region].Merge(reduce(run));
      }
    });
  for (const std::unordered_map<Id, T>& batch : batches)
  {
    for (const auto& [region, sum] : batch)
    {
      totals[region].Merge(sum);
    }
  }
}

} // namespace fastcontour

#endif
