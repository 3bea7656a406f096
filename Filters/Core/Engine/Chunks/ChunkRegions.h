// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkRegions_h
#define fastcontour_ChunkRegions_h

#include "Core/Base/DisjointSets.h"
#include "Core/Engine/Chunks/ChunkBorders.h"
#include "Core/Region/Measures.h"

namespace fastcontour
{

/**
 * Chooses, numbers and measures the regions of a surface that is never whole in memory.
 *
 * A first pass gives a summary of each region of each chunk, and those that share a border point
 * are joined. Choose then tells each job which of its regions to keep, and the second pass finds
 * the same regions again, with their sums. So memory grows with the regions, and not their size.
 */
class ChunkRegions
{
public:
  /// `jobs` must stay as they are until Choose.
  ChunkRegions(
    const ChunkGrid& grid, const std::vector<ChunkJob>& jobs, const RegionOptions& options);

  /// Takes the first pass's answers to the jobs from `firstJob` on, which follow those so far.
  void AddSummaries(Id firstJob, const std::vector<ChunkAnswer>& answers, Executor& executor);

  /// Sets the jobs' RegionNumbers and RegionOrigins, and removes the jobs that keep no region.
  /// Returns how many regions are kept.
  Id Choose(std::vector<ChunkJob>& jobs);

  /// Takes the sums of the second pass's answer to one job.
  void AddSums(const ChunkJob& job, const ChunkAnswer& answer);

  /// Returns the measures, from the sums of all ranks. Every rank must call it.
  std::shared_ptr<const Measures> Measure(Ranks& ranks) const;

private:
  const RegionOptions Settings;

  ///@{
  /// These serve the first pass. The regions of all jobs are numbered consecutively.
  std::optional<ChunkBorders> Borders;
  std::vector<Id> FirstRegions; // of each job
  std::vector<RegionSummary> Summaries;
  DisjointSets<Id> Sets{ 0 };
  ///@}

  ///@{
  /// These have an element for each region that is kept, if it is to be measured.
  std::vector<Vec3> Origins;
  std::vector<Sums> Totals;
  ///@}
};

} // namespace fastcontour

#endif
