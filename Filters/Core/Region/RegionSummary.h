// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RegionSummary_h
#define fastcontour_RegionSummary_h

#include "Core/Region/Regions.h"

/**
 * @file
 * Summarises the regions of surfaces, and chooses and numbers them from those summaries alone.
 */

namespace fastcontour
{

/// What is known of a region, or of as much of it as one part holds, when regions are chosen.
struct RegionSummary
{
  std::uint64_t JoinGroup = 0;
  Id Size = 0;
  double Value = 0; // its isovalue, if the surface has Values
  Vec3 Anchor;      // its furthest point by AlongSkew, which is the same however the input is split
  double Along = -HUGE_VAL;   // AlongSkew of Anchor
  double Distance = HUGE_VAL; // from the options' point, squared

  void Merge(const RegionSummary& other)
  {
    this->Size += other.Size;
    this->Value = other.Value;
    this->Anchor = other.Along > this->Along ? other.Anchor : this->Anchor;
    this->Along = std::max(this->Along, other.Along);
    this->Distance = std::min(this->Distance, other.Distance);
  }
};

/// Returns a summary of each region of a surface that belongs to `joinGroup`.
std::vector<RegionSummary> SummarizeRegions(const Surface& surface, const Regions& regions,
  std::uint64_t joinGroup, const RegionOptions& options, Executor& executor);

/// Says which regions are kept, and how they are numbered. A region is named by its root, which is
/// the first of its summaries.
struct RegionRanking
{
  std::vector<Id> Numbers; // for each root, its number in its join group; -1 if it is left out
  std::vector<Id> Chosen;  // the roots that are kept, by join group and then by number
};

/// Orders the regions of each join group, and numbers those that the options keep. `roots` gives
/// the root of each summary, into which the others must have been merged.
RegionRanking RankRegions(const std::vector<RegionSummary>& summaries, const std::vector<Id>& roots,
  const RegionOptions& options);

} // namespace fastcontour

#endif
