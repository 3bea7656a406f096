// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkPlanner_h
#define fastcontour_ChunkPlanner_h

#include "Core/Engine/Chunks/ChunkIndex.h"
#include "Core/Engine/Chunks/ChunkJob.h"
#include "Core/Engine/Chunks/ChunkLevel.h"

namespace fastcontour
{

/// Finds, from the index alone, which chunks of one level a question needs, and in what order.
class ChunkPlanner
{
public:
  /// The jobs are ordered so that a cache of `cacheBytes` seldom has to read a chunk twice. The
  /// index and its source must outlive the planner.
  ChunkPlanner(
    const ChunkSource& source, const ChunkIndex& index, Id step, Id cacheBytes, Executor& executor);

  /// Returns a job for each chunk and isovalue that may give some surface, or some caps.
  std::vector<ChunkJob> ForSurfaces(
    const std::vector<double>& values, bool capping, bool insideOut) const;

  /// Returns a job for each chunk that must be read to tell its labels. It sizes `labels` to the
  /// chunks, and fills in those of the others.
  std::vector<ChunkJob> ForListingLabels(std::vector<std::vector<Label>>& labels) const;

  /// Does as ForSurfaces does, for the `chosen` labels. `held` lists those of each chunk.
  std::vector<ChunkJob> ForLabels(const std::vector<Label>& chosen,
    const std::vector<std::vector<Label>>& held, bool capping, bool insideOut) const;

  /**
   * Returns a job for each chunk whose cells must be read to be counted at the ascending `values`,
   * and adds all other cells to `tally`. The index does not say how many cells a hole takes away,
   * so those round holes are read too if they have a value below `holesBelow`, and else left out.
   */
  std::vector<ChunkJob> ForCounts(
    const std::vector<double>& values, double holesBelow, CellTally& tally) const;

  std::size_t MemorySize() const { return Bytes(this->Ranges); }

  const ChunkLevel Level;

private:
  /// Says whether a box of samples may have some of one cut's surface, and some of its solid.
  using RangeTest = std::function<std::pair<bool, bool>(const SampleRange&, Id cut)>;

  /// Returns whether the solid may meet the volume's boundary or a hole, in a box of cells that has
  /// the samples `around` it.
  bool MayHaveCaps(const IndexBox& cells, const SampleRange& around) const;

  /// Appends a job on `chunk` for each of `cuts` that may give some surface there, or some caps.
  void AddJobs(Id chunk, const std::vector<Id>& cuts, bool capping, const RangeTest& test,
    std::vector<ChunkJob>& jobs) const;

  /// Returns what the index knows of a box of the level's samples.
  SampleRange RangeOf(const IndexBox& samples) const;

  /// Sorts jobs into columns of chunks along z, which are as wide as the cache can hold a layer of.
  void Order(std::vector<ChunkJob>& jobs) const;

  const ChunkIndex& Zones;
  Id ChunksInLayer;                // how many of one layer the cache can hold
  std::vector<SampleRange> Ranges; // of each chunk with its halo
};

} // namespace fastcontour

#endif
