// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkPass.h"

#include "Core/Base/Bits.h"
#include "Core/Engine/Chunks/ChunkContour.h"

#include <atomic>

namespace fastcontour
{
namespace
{

/// A batch has about this many samples for each thread, so that few wait at its end.
constexpr Id SamplesPerThread = Id{ 1 } << 22;

/// A chunk of more samples than this is worth all the threads, if there are no others for them.
constexpr Id LargeChunk = Id{ 1 } << 21;

/// A batch stops early once its answers take an eighth of the limit, or this many bytes if that is
/// more. The surface of noise can be fifty times the size of its samples.
constexpr Id FewestAnswerBytes = Id{ 16 } << 20;

///@{
/// The bounds on how many jobs the workers are sent at once.
constexpr Id FewestRemoteJobs = 16;
constexpr Id MostRemoteJobs = 4096;
///@}

} // namespace

ChunkPass::ChunkPass(ChunkStore& store, const ChunkLevel& level, ChunkGoal goal,
  Range<const ChunkJob> jobs, const Options& options, const CaseTables& tables,
  std::array<double, 2> progress)
  : Store(store)
  , Level(level)
  , Goal(goal)
  , Jobs(jobs)
  , Settings(options)
  , Tables(tables)
  , Progress(progress)
{
  for (Id job = 0; job < Size(jobs); ++job)
  {
    ForEachBit(jobs[job].Needs,
      [&](int bit) { this->LastJobs[level.Chunks.NeighbourOf(jobs[job].Chunk, bit)] = job; });
  }
  store.Cached.BeginPass(level,
    [this](Id chunk)
    {
      const auto found = this->LastJobs.find(chunk);
      return found == this->LastJobs.end() ? -1 : found->second;
    });
}

ChunkAnswers ChunkPass::Next(Executor& executor)
{
  const auto [from, to] = this->Progress;
  const double share =
    static_cast<double>(this->Done) / static_cast<double>(std::max<Id>(Size(this->Jobs), 1));
  executor.SetProgress(from + (to - from) * share);
  if (this->Done == Size(this->Jobs))
  {
    return { this->Done, {} };
  }
  ChunkAnswers answers = this->Store.Workers.Run ? this->NextOnWorkers() : this->NextHere(executor);
  this->Done += Size(answers.All);
  for (const ChunkAnswer& answer : answers.All)
  {
    this->Store.Statistics.LastUpdate.VisitedCells += answer.VisitedCells;
  }
  return answers;
}

void ChunkPass::ForEach(Executor& executor, const std::function<void(ChunkAnswers&)>& use)
{
  while (true)
  {
    ChunkAnswers answers = this->Next(executor);
    if (answers.All.empty())
    {
      return;
    }
    use(answers);
  }
}

ChunkAnswers ChunkPass::NextHere(Executor& executor)
{
  const Id threads = executor.ThreadCount();
  const Id room = this->Store.Cached.MostBytes;
  Batch& batch = this->Current;
  if (this->Done == batch.End)
  {
    batch = std::exchange(this->Ahead, {});
  }
  if (batch.Answers.empty())
  {
    this->PlanBatch(this->Done, room / 2, true, threads, batch);
    this->ReadWhile(batch, 0, nullptr, executor);
  }
  if (this->Ahead.Answers.empty())
  {
    this->PlanBatch(
      batch.End, std::min(room / 2, room - batch.ChunkBytes), false, threads, this->Ahead);
  }

  const Id count = batch.End - this->Done;
  const bool takesTurns = count<threads&& this->Level.Chunks.MostPaddedSamples()> LargeChunk;
  const Id mostBytes = std::max(this->Store.MemoryLimit / 8, FewestAnswerBytes);
  std::atomic<Id> bytes{ 0 };
  const auto run = [&](Id i, Executor& inner)
  {
    if (!batch.Answers[this->Done + i - batch.Begin] && (i == 0 || bytes < mostBytes))
    {
      bytes += this->RunJob(this->Done + i, inner);
    }
  };
  Executor serial;
  this->ReadWhile(
    this->Ahead, takesTurns ? 0 : count, [&](Id i) { run(i, serial); }, executor);
  for (Id i = 0; takesTurns && i < count; ++i)
  {
    run(i, executor);
  }

  ChunkAnswers answers{ this->Done, {} };
  for (auto next = batch.Answers.begin() + (this->Done - batch.Begin);
       next != batch.Answers.end() && next->has_value(); ++next)
  {
    answers.All.push_back(std::move(**next));
  }
  if (this->Done + Size(answers.All) == batch.End)
  {
    for (const auto& [number, chunk] : std::exchange(batch.Chunks, {}))
    {
      if (this->LastJobs.at(number) < batch.End)
      {
        this->Store.Cached.Release(*chunk);
      }
    }
  }
  return answers;
}

void ChunkPass::PlanBatch(Id begin, Id room, bool isUrgent, Id threads, Batch& batch)
{
  const ChunkGrid& grid = this->Level.Chunks;
  const Id mostJobs = threads * std::clamp<Id>(SamplesPerThread / grid.MostPaddedSamples(), 1, 256);
  batch.Begin = batch.End = begin;
  for (; batch.End < std::min(begin + mostJobs, Size(this->Jobs)); ++batch.End)
  {
    const ChunkJob& job = this->Jobs[batch.End];
    std::vector<Id> added;
    Id bytes = batch.ChunkBytes;
    ForEachBit(job.Needs,
      [&](int bit)
      {
        if (const Id chunk = grid.NeighbourOf(job.Chunk, bit); batch.Chunks.count(chunk) == 0)
        {
          added.push_back(chunk);
          bytes += PaddedChunk::BytesFor(this->Level, chunk);
        }
      });
    if (!added.empty() && bytes > room && !(isUrgent && batch.End == begin))
    {
      break;
    }
    batch.ChunkBytes = bytes;
    for (const Id chunk : added)
    {
      batch.Chunks[chunk] = this->Store.Cached.Find(this->Level, chunk);
    }
  }
  batch.Answers.resize(batch.End - begin);
}

void ChunkPass::ReadWhile(
  Batch& batch, Id count, const std::function<void(Id)>& work, Executor& executor)
{
  std::vector<PaddedChunk*> unread;
  try
  {
    unread.reserve(batch.Chunks.size());
    for (auto& [number, chunk] : batch.Chunks)
    {
      if (!chunk)
      {
        chunk = this->Store.Cached.Add(this->Level, number, this->LastJobs.at(number));
        unread.push_back(chunk.get());
      }
    }
    const bool isThreadSafe = this->Store.Source.IsThreadSafe;
    const Id threads = isThreadSafe ? executor.ThreadCount() : 1;
    const Id chunksPerRead = this->Store.ChunksPerRead(threads);
    const Id longest = std::min(chunksPerRead, CeilDiv(Size(unread), threads));
    std::vector<Range<PaddedChunk* const>> rows;
    for (PaddedChunk* const& chunk : unread)
    {
      const bool goesOn = !rows.empty() && Size(rows.back()) < longest &&
        rows.back().Last[-1]->Number == this->Level.Chunks.NeighbourOf(chunk->Number, 1);
      (goesOn ? rows.back() : rows.emplace_back(Range<PaddedChunk* const>{ &chunk })).Last =
        &chunk + 1;
    }
    const Id parallelRows = isThreadSafe ? Size(rows) : 0;
    for (Id row = parallelRows; row < Size(rows); ++row)
    {
      executor.Poll();
      this->ReadRow(rows[row], chunksPerRead);
    }
    executor.For(parallelRows + count,
      [&](Id task) {
        task < parallelRows ? this->ReadRow(rows[task], chunksPerRead) : work(task - parallelRows);
      });
  }
  catch (...)
  {
    for (const PaddedChunk* chunk : unread)
    {
      this->Store.Cached.Drop(*chunk);
    }
    throw;
  }
}

void ChunkPass::ReadRow(Range<PaddedChunk* const> chunks, Id chunksPerRead) const
{
  const ChunkGrid& grid = this->Level.Chunks;
  const ChunkSource& source = this->Store.Source;
  const IndexBox samples{ grid.SamplesOf(chunks[0]->Number).Begin,
    grid.SamplesOf(chunks.Last[-1]->Number).End };
  this->Store.Read(
    this->Level.SourceChunksOver(samples), chunksPerRead, false,
    [this](const Index3& place) { return this->Level.UsesSourceChunks(IndexBox::Of(place)); },
    [&](Id read, const ChunkData& data)
    {
      CheckChunk(source, read, data, this->Store.Zones.HashOf(read));
      const IndexBox region = CoarseBox(source.Chunks.SamplesOf(read), this->Level.Step);
      const Id place = grid.ChunksOver(region).Begin[0] - grid.PlaceOf(chunks[0]->Number)[0];
      chunks[place]->Fill(data, region);
    });
}

Id ChunkPass::RunJob(Id job, Executor& executor)
{
  const ChunkJob& wanted = this->Jobs[job];
  const auto neighbour = [&](int bit)
  { return this->Current.Chunks.at(this->Level.Chunks.NeighbourOf(wanted.Chunk, bit)).get(); };
  PaddedChunk& chunk = *neighbour(0);
  chunk.Prepare(wanted.Needs, neighbour);
  ChunkAnswer& answer = this->Current.Answers[job - this->Current.Begin].emplace(
    RunChunkJob(this->Goal, wanted, chunk, this->Settings, this->Tables, executor));
  Id bytesPerPoint = 24; // for about two triangles
  for (const auto [values, itemBytes] : ColumnsOf(answer.Output, this->Store.Source.Whole, false))
  {
    bytesPerPoint += *values ? itemBytes : 0;
  }
  return answer.Output.Geometry.PointCount * bytesPerPoint;
}

ChunkAnswers ChunkPass::NextOnWorkers()
{
  // Until an answer is known, one is taken to be as large as its chunk.
  const ChunkSource& source = this->Store.Source;
  const Id bytesEach =
    std::max(this->LargestAnswer, this->Level.Chunks.MostPaddedSamples() * source.SampleBytes());
  const Id count = std::min(Size(this->Jobs) - this->Done,
    std::clamp(this->Store.MemoryLimit / 2 / bytesEach, FewestRemoteJobs, MostRemoteJobs));
  const ChunkJob* first = this->Jobs.First + this->Done;
  ChunkAnswers answers{ this->Done, {} };
  for (Message& message : this->Store.Workers.Run(
         this->Goal, this->Settings.Values, this->Level, { first, first + count }))
  {
    this->LargestAnswer = std::max<Id>(this->LargestAnswer, Bytes(message));
    answers.All.push_back(UnpackAnswer(std::exchange(message, {}), source.Whole));
  }
  return answers;
}

} // namespace fastcontour
