// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkStore.h"

namespace fastcontour
{
namespace
{

/// The reads that are under way may take one part in this many of the limit. The cache has the
/// rest.
constexpr Id ShareOfReads = 8;

/// Longer reads than this are no quicker, and leave the processor's cache.
constexpr Id MostBytesPerRead = Id{ 8 } << 20;

} // namespace

ChunkStore::ChunkStore(ChunkSource source, EngineStatistics& statistics)
  : Source(std::move(source))
  , Zones(this->Source)
  , Statistics(statistics)
{
}

void ChunkStore::SetMemoryLimit(Id bytes)
{
  this->MemoryLimit = bytes;
  this->Cached.Clear();
  this->Cached.MostBytes = bytes - bytes / ShareOfReads;
}

Id ChunkStore::ChunksPerRead(Id threads) const
{
  if (this->Source.PrefersSingleChunks)
  {
    return 1;
  }
  const Id readers = this->Source.IsThreadSafe ? threads : 1;
  const Id bytes = std::min(this->MemoryLimit / ShareOfReads / readers, MostBytesPerRead);
  return std::max<Id>(
    bytes / (this->Source.Chunks.MostPaddedSamples() * this->Source.SampleBytes()), 1);
}

void ChunkStore::Read(const IndexBox& chunks, Id chunksPerRead, bool isForIndex,
  const std::function<bool(const Index3&)>& isWanted,
  const std::function<void(Id, const ChunkData&)>& use) const
{
  IndexBox run{};
  const auto readRun = [&]
  {
    const ChunkData data = this->Source.Read(this->Source.RequestFor(run, isForIndex));
    this->Statistics.ChunkReads += run.Volume();
    run.ForEach(
      [&](const Index3& place) { use(Flatten(place, this->Source.Chunks.Counts()), data); });
    run = {};
  };
  chunks.ForEach(
    [&](const Index3& place)
    {
      const bool wanted = !isWanted || isWanted(place);
      if (wanted)
      {
        run = { run.IsEmpty() ? place : run.Begin, IndexBox::Of(place).End };
      }
      if (!run.IsEmpty() &&
        (!wanted || run.Volume() == chunksPerRead || place[0] + 1 == chunks.End[0]))
      {
        readRun();
      }
    });
}

} // namespace fastcontour
