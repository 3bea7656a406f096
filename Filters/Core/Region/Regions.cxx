// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Regions.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Surface/Subset.h"

namespace fastcontour
{
namespace
{

/// Returns the runs of the regions whose number is not negative, joined where they touch.
RunBatches KeptRuns(const RegionRuns& runs, const std::vector<Id>& numbers, Executor& executor)
{
  RunBatches kept(runs.size());
  executor.For(Size(runs),
    [&](Id batch)
    {
      std::vector<IdRun>& list = kept[batch];
      for (const auto [begin, end, region] : runs[batch])
      {
        if (numbers[region] >= 0)
        {
          const bool touches = !list.empty() && list.back().End == begin;
          (touches ? list.back() : list.emplace_back(IdRun{ begin, end })).End = end;
        }
      }
    });
  return kept;
}

/// Returns the number of each point's region, leaving out the points whose number is negative.
Buffer NumberPoints(const RegionRuns& runs, const std::vector<Id>& numbers, Executor& executor)
{
  std::vector<Id> starts{ 0 };
  for (const std::vector<RegionRun>& batch : runs)
  {
    starts.push_back(std::accumulate(batch.begin(), batch.end(), starts.back(),
      [&](Id sum, const RegionRun& run)
      { return sum + (numbers[run.Region] >= 0 ? run.End - run.Begin : 0); }));
  }
  Buffer ids = Buffer::Of<Id>(starts.back());
  executor.For(Size(runs),
    [&](Id batch)
    {
      Id* next = ids.As<Id>() + starts[batch];
      for (const auto [begin, end, region] : runs[batch])
      {
        next = std::fill_n(next, numbers[region] >= 0 ? end - begin : 0, numbers[region]);
      }
    });
  return ids;
}

} // namespace

Surface KeepRegions(Surface surface, const Regions& regions, const std::vector<Id>& numbers,
  bool label, Executor& executor)
{
  if (std::any_of(numbers.begin(), numbers.end(), [](Id number) { return number < 0; }))
  {
    const auto kept = [&](const RegionRuns& runs) { return KeptRuns(runs, numbers, executor); };
    surface =
      Subset(surface, { kept(regions.Cells[0]), kept(regions.Cells[1]), kept(regions.Cells[2]) },
        kept(regions.Points), executor);
  }
  if (label)
  {
    surface.RegionIds = NumberPoints(regions.Points, numbers, executor);
  }
  return surface;
}

Id CountRegions(Id points, const std::vector<CellArray>& cells)
{
  DisjointSets<Id> sets(points);
  for (const auto& [offsets, ids] : cells)
  {
    for (Id cell = 0; cell + 1 < offsets.Count; ++cell)
    {
      for (Id i = offsets[cell] + 1; i < offsets[cell + 1]; ++i)
      {
        sets.Join(ids[i - 1], ids[i]);
      }
    }
  }
  Id count = 0;
  for (Id point = 0; point < points; ++point)
  {
    count += sets.Find(point) == point;
  }
  return count;
}

} // namespace fastcontour
