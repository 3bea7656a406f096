// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkBorders.h"

#include "Core/Base/Bits.h"
#include "Core/Base/Hash.h"

#include <numeric>

namespace fastcontour
{

ChunkBorders::Border::Border(const std::vector<BorderPoint>& points)
  : Slots(std::size_t{ 2 } << BitsFor(Size(points)), -1)
{
  this->Points.reserve(points.size());
  for (const BorderPoint& point : points)
  {
    this->Slots[this->SlotOf(point.Site)] = static_cast<std::int32_t>(this->Points.size());
    this->Points.push_back({ point.Site, point.Item });
  }
}

Id ChunkBorders::Border::SlotOf(std::uint64_t site) const
{
  const std::size_t mask = this->Slots.size() - 1;
  std::size_t slot = HashNumber(site) & mask;
  while (this->Slots[slot] >= 0 && this->Points[this->Slots[slot]].Site != site)
  {
    slot = (slot + 1) & mask;
  }
  return static_cast<Id>(slot);
}

ChunkBorders::ChunkBorders(const ChunkGrid& grid, Range<const ChunkJob> jobs)
  : Chunks(grid)
  , Jobs(jobs)
  , Borders(jobs.size())
{
  for (Id job = 0; job < Size(jobs); ++job)
  {
    this->JobOf[jobs[job].Cut * grid.Count() + jobs[job].Chunk] = job;
  }
}

std::array<Id, 27> ChunkBorders::JobsAround(Id job) const
{
  const IndexBox all{ {}, this->Chunks.Counts() };
  const IndexBox around = IndexBox::Of(this->Chunks.PlaceOf(this->Jobs[job].Chunk)).Grown(1, 1);
  std::array<Id, 27> jobs{};
  jobs.fill(-1);
  around.Within(all).ForEach(
    [&](const Index3& place)
    {
      const auto found = this->JobOf.find(this->Jobs[job].Cut * all.Volume() + all.OffsetOf(place));
      jobs[around.OffsetOf(place)] = found == this->JobOf.end() ? -1 : found->second;
    });
  return jobs;
}

std::vector<BorderPlace> ChunkBorders::FindFirsts(
  Id job, const std::array<Id, 27>& around, const std::vector<BorderPoint>& points) const
{
  // For each set of faces that a point may lie on, the earlier jobs that touch it, in order.
  std::array<std::optional<std::vector<Id>>, 64> touching;
  std::vector<BorderPlace> firsts(points.size());
  for (Id i = 0; i < Size(points); ++i)
  {
    std::optional<std::vector<Id>>& others = touching[points[i].Faces % 64];
    if (!others)
    {
      IndexBox box{};
      for (int a = 0; a < 3; ++a)
      {
        box.Begin[a] = 1 - Id{ points[i].Faces >> 2 * a & 1 };
        box.End[a] = 2 + Id{ points[i].Faces >> (2 * a + 1) & 1 };
      }
      others.emplace();
      box.ForEach(
        [&](const Index3& place)
        {
          if (const Id other = around[Flatten(place, { 3, 3, 3 })]; other >= 0 && other < job)
          {
            others->insert(std::upper_bound(others->begin(), others->end(), other), other);
          }
        });
    }
    firsts[i] = { job, i };
    for (const Id other : *others)
    {
      const Border& border = *this->Borders[other];
      if (const Id place = border.Slots[border.SlotOf(points[i].Site)]; place >= 0)
      {
        firsts[i] = { other, place };
        break;
      }
    }
  }
  return firsts;
}

std::vector<std::vector<BorderPlace>> ChunkBorders::Match(
  Id firstJob, const std::vector<ChunkAnswer>& answers, Executor& executor)
{
  for (; !this->Expiries.empty() && this->Expiries.top().first < firstJob; this->Expiries.pop())
  {
    this->Borders[this->Expiries.top().second] = nullptr;
  }
  std::vector<std::array<Id, 27>> around(answers.size());
  executor.For(Size(answers),
    [&](Id i)
    {
      around[i] = this->JobsAround(firstJob + i);
      this->Borders[firstJob + i] = std::make_unique<Border>(answers[i].Border);
    });
  std::vector<std::vector<BorderPlace>> firsts(answers.size());
  executor.For(Size(answers),
    [&](Id i) { firsts[i] = this->FindFirsts(firstJob + i, around[i], answers[i].Border); });
  for (Id i = 0; i < Size(answers); ++i)
  {
    this->Expiries.emplace(*std::max_element(around[i].begin(), around[i].end()), firstJob + i);
  }
  return firsts;
}

Buffer Renumbering::Ids() const
{
  Buffer buffer = Buffer::Of<Id>(this->Points);
  Id* ids = buffer.As<Id>();
  this->ForEachNewRun(
    [ids](Id point, Id id, Id count) { std::iota(ids + point, ids + point + count, id); });
  for (const auto& [point, id] : this->Repeats)
  {
    ids[point] = id;
  }
  return buffer;
}

std::vector<Renumbering> PointNumbering::Add(
  Id firstJob, const std::vector<ChunkAnswer>& answers, Executor& executor)
{
  const std::vector<std::vector<BorderPlace>> firsts =
    this->Borders.Match(firstJob, answers, executor);
  std::vector<Renumbering> numberings(answers.size());
  for (Id i = 0; i < Size(answers); ++i) // in turn, since each needs the ids of those before it
  {
    Renumbering& numbering = numberings[i];
    numbering.Points = answers[i].Output.Geometry.PointCount;
    numbering.FirstId = this->Count;
    numbering.Repeats.reserve(firsts[i].size());
    for (Id place = 0; place < Size(firsts[i]); ++place)
    {
      const Id point = answers[i].Border[place].Item;
      Id& id = this->Borders.ItemAt(firsts[i][place]);
      if (firsts[i][place].Job == firstJob + i)
      {
        id = numbering.FirstId + point - Size(numbering.Repeats);
      }
      else
      {
        numbering.Repeats.emplace_back(point, id);
      }
    }
    this->Count += numbering.NewPoints();
  }
  return numberings;
}

} // namespace fastcontour
