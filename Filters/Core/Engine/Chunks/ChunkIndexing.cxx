// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkIndexing.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/SavedIndex.h"

namespace fastcontour
{
namespace
{

/// The workers are sent this many chunks to index at once.
constexpr Id ChunksPerRemoteBatch = 2048;

/// Returns the name of the section that holds a source's index.
Section SectionOf(const ChunkSource& source, const Overview* overview)
{
  std::vector<Id> facts{ static_cast<Id>(source.Type()), source.Component, source.IsOnCells,
    overview ? overview->Level.Step : 1 };
  for (const std::vector<Id>& starts : source.Chunks.GetCuts())
  {
    facts.insert(facts.end(), starts.begin(), starts.end());
  }
  facts.insert(facts.end(), source.Scalars().Name.begin(), source.Scalars().Name.end());
  Executor serial;
  return { static_cast<std::uint64_t>(SectionKind::Chunks),
    HashBytes(facts.data(), 8 * Size(facts), serial) };
}

/// Indexes the chunks from `begin` up to `end` in this process.
void IndexHere(
  ChunkStore& store, Overview* overview, Id begin, Id end, double progress, Executor& executor)
{
  const ChunkGrid& grid = store.Source.Chunks;
  const Id threads = store.Source.IsThreadSafe ? executor.ThreadCount() : 1;
  const Id chunksPerRead = store.ChunksPerRead(threads);
  const auto record = [&](Id chunk, const ChunkData& data)
  {
    store.Zones.Store(chunk, RecordChunk(store.Source, chunk, data).data());
    if (overview)
    {
      overview->Add(chunk, data);
    }
  };
  // Large chunks may fill the limit, so that only some threads can have one.
  const Id readers = std::max<Id>(
    store.MemoryLimit / (chunksPerRead * grid.MostPaddedSamples() * store.Source.SampleBytes()), 1);
  const Id readsPerLoop =
    !store.Source.IsThreadSafe ? 1 : (readers < threads ? readers : 16 * threads);
  for (Id next = begin; next < end;)
  {
    executor.SetProgress(
      progress * static_cast<double>(next - begin) / static_cast<double>(end - begin));
    std::vector<IndexBox> reads;
    while (next < end && Size(reads) < readsPerLoop)
    {
      IndexBox& row = reads.emplace_back(IndexBox::Of(grid.PlaceOf(next)));
      row.End[0] = std::min(row.Begin[0] + std::min(chunksPerRead, end - next), grid.Counts()[0]);
      next += row.Volume();
    }
    const auto read = [&](Id i) { store.Read(reads[i], chunksPerRead, true, nullptr, record); };
    reads.size() == 1 ? read(0) : executor.For(Size(reads), read);
  }
}

void IndexOnWorkers(ChunkStore& store, double progress, Executor& executor)
{
  const Id count = store.Source.Chunks.Count();
  for (Id chunk = 0; chunk < count;)
  {
    executor.SetProgress(progress * static_cast<double>(chunk) / static_cast<double>(count));
    for (Message& record :
      store.Workers.Record(chunk, std::min(chunk + ChunksPerRemoteBatch, count)))
    {
      record.resize(store.Zones.RecordWords());
      store.Zones.Store(chunk++, record.data());
    }
  }
}

} // namespace

void BuildChunkIndex(ChunkStore& store, Overview* overview, const Communicator& processes,
  Ranks& ranks, double progress, Executor& executor)
{
  if (store.Workers.Record)
  {
    IndexOnWorkers(store, progress, executor);
    return;
  }
  const Id count = store.Source.Chunks.Count();
  const Id begin = count * processes.Self / processes.Count;
  const Id end = count * (processes.Self + 1) / processes.Count;
  IndexHere(store, overview, begin, end, progress, executor);
  if (ranks.IsAlone())
  {
    return;
  }
  Message own;
  for (Id chunk = begin; chunk < end; ++chunk)
  {
    const Range<const std::uint64_t> record = store.Zones.RecordOf(chunk);
    own.insert(own.end(), record.begin(), record.end());
    if (overview)
    {
      overview->Pack(chunk, own);
    }
  }
  const Message all = ranks.Share(std::move(own)).All;
  const std::uint64_t* next = all.data();
  for (Id chunk = 0; chunk < count; ++chunk)
  {
    store.Zones.Store(chunk, next);
    next += store.Zones.RecordWords();
    next = overview ? overview->Unpack(chunk, next) : next;
  }
}

bool LoadChunkIndex(ChunkStore& store, Overview* overview, IndexFile& file)
{
  bool isSameSource = false;
  const auto read = [&](RecordReader& reader)
  {
    const std::vector<char> saved = reader.Read<char>();
    const std::string& own = store.Source.Identity;
    isSameSource = saved.empty() || own.empty() || std::string(saved.begin(), saved.end()) == own;
    if (isSameSource)
    {
      store.Zones.Read(reader);
    }
    if (isSameSource && overview)
    {
      overview->Read(reader);
    }
  };
  return file.Load({ SectionOf(store.Source, overview) }, read) && isSameSource;
}

std::string SaveChunkIndex(const ChunkStore& store, const Overview* overview, IndexFile& file)
{
  return file.Update({},
    [&](RecordWriter& writer)
    {
      const std::string& identity = store.Source.Identity;
      writer.Begin(SectionOf(store.Source, overview));
      writer.Write(std::vector<char>(identity.begin(), identity.end()));
      store.Zones.Write(writer);
      if (overview)
      {
        overview->Write(writer);
      }
    });
}

} // namespace fastcontour
