// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkStore_h
#define fastcontour_ChunkStore_h

#include "Core/Engine/Chunks/ChunkCache.h"
#include "Core/Engine/Chunks/ChunkIndex.h"
#include "Core/Engine/Chunks/ChunkJob.h"

namespace fastcontour
{

/// Lets other processes, such as a cluster's, read the chunks and do the work on them.
struct ChunkWorkers
{
  /// Returns RecordChunk's result for each chunk from `begin` up to `end`.
  std::function<std::vector<Message>(Id begin, Id end)> Record;

  /// Returns the packed answer to each job. `values` stands in for the options' isovalues.
  std::function<std::vector<Message>(
    ChunkGoal, const std::vector<double>& values, const ChunkLevel&, Range<const ChunkJob>)>
    Run;
};

/// Holds a chunked source with its index and its cache, and shares the memory limit out.
struct ChunkStore
{
  /// `statistics` must outlive the store.
  ChunkStore(ChunkSource source, EngineStatistics& statistics);

  /// Sets MemoryLimit, and empties the cache. No pass may be under way.
  void SetMemoryLimit(Id bytes);

  /// Returns how many of the source's chunks to read at once, if `threads` threads each do so.
  Id ChunksPerRead(Id threads) const;

  /**
   * Reads a box of the source's chunks, up to `chunksPerRead` at a time along x, and calls
   * `use(chunk, data)` for each. It leaves out those for which `isWanted(place)` is false.
   */
  void Read(const IndexBox& chunks, Id chunksPerRead, bool isForIndex,
    const std::function<bool(const Index3&)>& isWanted,
    const std::function<void(Id, const ChunkData&)>& use) const;

  ChunkSource Source;
  Id MemoryLimit = 0; // the bytes of input to hold at once
  ChunkIndex Zones;
  ChunkCache Cached;
  ChunkWorkers Workers; // if they are set, this process reads nothing
  EngineStatistics& Statistics;
};

} // namespace fastcontour

#endif
