// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkedSurface.h"

#include "Core/Engine/Chunks/ChunkContour.h"
#include "Core/Engine/Chunks/SurfaceJoiner.h"

namespace fastcontour
{

ChunkedSurface::ChunkedSurface(ChunkStore& store, const ChunkPlanner& planner,
  std::vector<ChunkJob> jobs, Options options, const CaseTables& tables, const ChunkShare& share,
  double progress, Ranks& ranks, Executor& executor)
  : Level(planner.Level)
  , Settings(std::move(options))
  , Store(store)
  , Tables(tables)
  , Share(share)
  , Progress(progress)
  , AllJobs(std::move(jobs))
{
  for (ChunkJob& job : this->AllJobs)
  {
    job.IsDraft = this->Settings.IsDraft;
  }
  this->Settings.Regions.Check();
  store.Statistics.LastUpdate = {};
  if (this->Settings.Regions.IsOn())
  {
    this->ChooseRegions(ranks, executor);
  }
}

Range<const ChunkJob> ChunkedSurface::Jobs() const
{
  const auto [begin, end] = this->Share.Of(Size(this->AllJobs));
  return { this->AllJobs.data() + begin, this->AllJobs.data() + end };
}

void ChunkedSurface::BeginPass(ChunkGoal goal, double share)
{
  const double from = std::exchange(this->Progress, this->Progress + share * (1 - this->Progress));
  this->Pass.emplace(this->Store, this->Level, goal, this->Jobs(), this->Settings, this->Tables,
    std::array{ from, this->Progress });
}

void ChunkedSurface::ChooseRegions(Ranks& ranks, Executor& executor)
{
  const BlockInput& whole = this->Store.Source.Whole;
  ChunkRegions& regions =
    this->Regions.emplace(this->Level.Chunks, this->AllJobs, this->Settings.Regions);
  Message own; // each answer's length, and then the answer
  this->BeginPass(ChunkGoal::Regions, 0.5);
  this->Pass->ForEach(executor,
    [&](ChunkAnswers& answers)
    {
      if (ranks.IsAlone())
      {
        regions.AddSummaries(answers.FirstJob, answers.All, executor);
        return;
      }
      for (ChunkAnswer& answer : answers.All)
      {
        const Message packed = PackAnswer(std::move(answer), whole);
        own.push_back(packed.size());
        own.insert(own.end(), packed.begin(), packed.end());
      }
    });
  this->Pass.reset();
  const Message all = ranks.Share(std::move(own)).All;
  Id job = 0;
  for (auto next = all.begin(); next != all.end(); next += 1 + static_cast<Id>(*next))
  {
    std::vector<ChunkAnswer> one;
    one.push_back(UnpackAnswer({ next + 1, next + 1 + static_cast<Id>(*next) }, whole));
    regions.AddSummaries(job++, one, executor);
  }
  this->Store.Statistics.LastUpdate.Regions = regions.Choose(this->AllJobs);
}

ChunkAnswers ChunkedSurface::Next(Executor& executor)
{
  if (!this->Pass)
  {
    this->BeginPass(ChunkGoal::Surface, 1);
  }
  ChunkAnswers answers = this->Pass->Next(executor);
  for (Id i = 0; this->Regions && !this->IsMeasured && i < Size(answers.All); ++i)
  {
    this->Regions->AddSums(this->Jobs()[answers.FirstJob + i], answers.All[i]);
  }
  return answers;
}

void ChunkedSurface::MeasureFirst(Executor& executor)
{
  if (this->Settings.Regions.Measures)
  {
    this->BeginPass(ChunkGoal::Surface, 0.5);
    while (!this->Next(executor).All.empty())
    {
    }
    this->Pass.reset();
    this->IsMeasured = true;
  }
}

std::shared_ptr<const Measures> ChunkedSurface::Measure(Ranks& ranks) const
{
  return this->Settings.Regions.Measures ? this->Regions->Measure(ranks) : nullptr;
}

void ChunkedSurface::ForEachNumbered(Executor& executor,
  const std::function<void(ChunkAnswers&, const std::vector<Renumbering>&)>& use)
{
  PointNumbering numbering(this->Level.Chunks, this->Jobs());
  while (true)
  {
    ChunkAnswers answers = this->Next(executor);
    if (answers.All.empty())
    {
      return;
    }
    use(answers, numbering.Add(answers.FirstJob, answers.All, executor));
  }
}

Result ChunkedSurface::Join(Executor& executor)
{
  SurfaceJoiner joiner(
    EmptyChunkSurface(this->Level, this->Settings, this->Tables), this->Store.Source.Whole);
  this->ForEachNumbered(executor,
    [&](ChunkAnswers& answers, const std::vector<Renumbering>& numberings)
    {
      const PlainBuffers plain(this->Settings.PlainMemory);
      const auto done = static_cast<double>(answers.FirstJob + Size(answers.All));
      joiner.Append(
        answers.All, numberings, done / static_cast<double>(this->Jobs().size()), executor);
    });
  Result result = joiner.Take();
  const PlainBuffers plain(this->Settings.PlainMemory);
  FinishChunkSurface(result.Geometry, this->Settings, executor);
  return result;
}

Id ChunkedSurface::Write(SurfaceFile& file, Executor& executor)
{
  this->ForEachNumbered(executor,
    [&](ChunkAnswers& answers, const std::vector<Renumbering>& numberings)
    { file.Append(answers.All, numberings, executor); });
  return file.Finish(executor);
}

} // namespace fastcontour
