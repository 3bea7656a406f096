// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/RegionSummary.h"

#include "Core/Region/ReduceByRegion.h"

#include <tuple>

namespace fastcontour
{

std::vector<RegionSummary> SummarizeRegions(const Surface& surface, const Regions& regions,
  std::uint64_t joinGroup, const RegionOptions& options, Executor& executor)
{
  std::vector<RegionSummary> summaries(regions.Sizes.size());
  const double* values = surface.Values.As<double>();
  const auto describe = [&, target = options.Point](const RegionRun& run)
  {
    Id anchor = run.Begin;
    double along = -HUGE_VAL;
    for (Id point = run.Begin; point < run.End; ++point)
    {
      const double here = AlongSkew(surface.Point(point));
      anchor = here > along ? point : anchor;
      along = std::max(along, here);
    }
    double distance = HUGE_VAL;
    for (Id point = run.Begin; options.Choice == RegionChoice::Closest && point < run.End; ++point)
    {
      const Vec3 offset = surface.Point(point) - target;
      distance = std::min(distance, Dot(offset, offset));
    }
    return RegionSummary{ 0, 0, values ? values[run.Begin] : 0, surface.Point(anchor), along,
      distance };
  };
  ReduceByRegion(regions.Points, describe, summaries, executor);
  for (Id i = 0; i < Size(summaries); ++i)
  {
    summaries[i].JoinGroup = joinGroup;
    summaries[i].Size = regions.Sizes[i];
  }
  return summaries;
}

RegionRanking RankRegions(const std::vector<RegionSummary>& summaries, const std::vector<Id>& roots,
  const RegionOptions& options)
{
  RegionRanking ranking;
  std::vector<Id> order;
  for (Id localRegion = 0; localRegion < Size(summaries); ++localRegion)
  {
    if (roots[localRegion] == localRegion && summaries[localRegion].Size >= options.MinimumSize)
    {
      order.push_back(localRegion);
    }
  }
  const auto contestOf = [&](Id localRegion) // the regions of one contest compete to be chosen
  {
    const RegionSummary& summary = summaries[localRegion];
    const bool isByValue = options.ChoosesForEachValue || options.Labels;
    return std::pair(summary.JoinGroup, isByValue ? summary.Value : 0);
  };
  const auto key = [&](Id localRegion)
  {
    const RegionSummary& summary = summaries[localRegion];
    return std::tuple(contestOf(localRegion),
      options.Choice == RegionChoice::Closest ? summary.Distance : 0, -summary.Size, summary.Along,
      summary.Value, localRegion);
  };
  std::sort(order.begin(), order.end(), [&](Id a, Id b) { return key(a) < key(b); });
  ranking.Numbers.assign(summaries.size(), -1);
  for (Id i = 0, number = 0; i < Size(order); ++i)
  {
    number =
      i > 0 && summaries[order[i]].JoinGroup == summaries[order[i - 1]].JoinGroup ? number : 0;
    if (i == 0 || contestOf(order[i]) != contestOf(order[i - 1]) ||
      options.Choice == RegionChoice::All)
    {
      ranking.Numbers[order[i]] = number++;
      ranking.Chosen.push_back(order[i]);
    }
  }
  return ranking;
}

} // namespace fastcontour
