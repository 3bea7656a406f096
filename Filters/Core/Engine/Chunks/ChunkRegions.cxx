// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkRegions.h"

namespace fastcontour
{

ChunkRegions::ChunkRegions(
  const ChunkGrid& grid, const std::vector<ChunkJob>& jobs, const RegionOptions& options)
  : Settings(options)
  , Borders(std::in_place, grid, Range<const ChunkJob>{ jobs.data(), jobs.data() + jobs.size() })
{
}

void ChunkRegions::AddSummaries(
  Id firstJob, const std::vector<ChunkAnswer>& answers, Executor& executor)
{
  const std::vector<std::vector<BorderPlace>> firsts =
    this->Borders->Match(firstJob, answers, executor);
  for (Id i = 0; i < Size(answers); ++i)
  {
    const ChunkAnswer& answer = answers[i];
    const Id firstRegion = this->FirstRegions.emplace_back(Size(this->Summaries));
    this->Summaries.insert(this->Summaries.end(), answer.Regions.begin(), answer.Regions.end());
    this->Sets.Add(Size(answer.Regions));
    for (Id place = 0; place < Size(answer.Border); ++place)
    {
      const BorderPlace& first = firsts[i][place];
      this->Sets.Join(firstRegion + answer.Border[place].Item,
        this->FirstRegions[first.Job] + this->Borders->ItemAt(first));
    }
  }
}

Id ChunkRegions::Choose(std::vector<ChunkJob>& jobs)
{
  this->Borders.reset();
  std::vector<RegionSummary> summaries = std::move(this->Summaries);
  std::vector<Id> roots(summaries.size());
  for (Id region = 0; region < Size(roots); ++region)
  {
    if ((roots[region] = this->Sets.Find(region)) != region)
    {
      summaries[roots[region]].Merge(summaries[region]);
    }
  }
  this->Sets = DisjointSets<Id>(0);
  const RegionRanking ranking = RankRegions(summaries, roots, this->Settings);

  this->FirstRegions.push_back(Size(summaries));
  for (Id j = 0; j < Size(jobs); ++j)
  {
    for (Id region = this->FirstRegions[j]; region < this->FirstRegions[j + 1]; ++region)
    {
      jobs[j].RegionNumbers.push_back(ranking.Numbers[roots[region]]);
      if (this->Settings.Measures)
      {
        jobs[j].RegionOrigins.push_back(summaries[roots[region]].Anchor);
      }
    }
  }
  const auto keepsNothing = [](const ChunkJob& job)
  {
    return std::all_of(
      job.RegionNumbers.begin(), job.RegionNumbers.end(), [](Id number) { return number < 0; });
  };
  jobs.erase(std::remove_if(jobs.begin(), jobs.end(), keepsNothing), jobs.end());
  for (Id i = 0; this->Settings.Measures && i < Size(ranking.Chosen); ++i)
  {
    this->Origins.push_back(summaries[ranking.Chosen[i]].Anchor);
  }
  this->Totals.resize(this->Origins.size());
  return Size(ranking.Chosen);
}

void ChunkRegions::AddSums(const ChunkJob& job, const ChunkAnswer& answer)
{
  for (Id region = 0; region < Size(answer.Totals); ++region)
  {
    if (const Id number = job.RegionNumbers.at(region); number >= 0)
    {
      this->Totals[number].Merge(answer.Totals[region]);
    }
  }
}

std::shared_ptr<const Measures> ChunkRegions::Measure(Ranks& ranks) const
{
  const std::vector<Sums> all = ranks.Share(this->Totals).All;
  auto table = std::make_shared<Measures>();
  for (Id number = 0; number < Size(this->Origins); ++number)
  {
    Sums total;
    for (Id i = number; i < Size(all); i += Size(this->Origins))
    {
      total.Merge(all[i]);
    }
    table->Append(total, this->Origins[number]);
  }
  return table;
}

} // namespace fastcontour
