// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkPlanner.h"

#include <numeric>
#include <unordered_map>

namespace fastcontour
{
namespace
{

/// Returns whether a box of cells has one on the outside of a lattice of samples `volume`.
bool TouchesOutside(const IndexBox& cells, const IndexBox& volume)
{
  bool touches = false;
  for (int a = 0; a < 3; ++a)
  {
    touches |= volume.End[a] > 1 && (cells.Begin[a] == 0 || cells.End[a] + 1 >= volume.End[a]);
  }
  return touches;
}

/// Returns the label that all of some samples hold, if their range shows that there is one.
std::optional<Label> OnlyLabelOf(const SampleRange& samples)
{
  const Interval& range = samples.Values;
  const bool isExact = std::abs(range.Min) < 0x1p53; // larger integers are rounded
  return !samples.HasHoles && range.Min == range.Max && isExact ? LabelOfSample(range.Min)
                                                                : std::nullopt;
}

} // namespace

ChunkPlanner::ChunkPlanner(
  const ChunkSource& source, const ChunkIndex& index, Id step, Id cacheBytes, Executor& executor)
  : Level(source, step)
  , Zones(index)
  , ChunksInLayer(cacheBytes / 2 / (this->Level.Chunks.MostPaddedSamples() * source.SampleBytes()))
  , Ranges(this->Level.Chunks.Dimension() > 0 ? this->Level.Chunks.Count() : 0)
{
  executor.ForEach(Size(this->Ranges), 256,
    [this](Id chunk)
    { this->Ranges[chunk] = this->RangeOf(this->Level.Chunks.PaddedSamplesOf(chunk)); });
}

SampleRange ChunkPlanner::RangeOf(const IndexBox& samples) const
{
  return this->Zones.RangeOf(
    FineBox(samples.Within(this->Level.Chunks.AllSamples()), this->Level.Step));
}

bool ChunkPlanner::MayHaveCaps(const IndexBox& cells, const SampleRange& around) const
{
  const ChunkGrid& grid = this->Level.Chunks;
  return grid.Dimension() > 1 && (around.HasHoles || TouchesOutside(cells, grid.AllSamples()));
}

void ChunkPlanner::AddJobs(Id chunk, const std::vector<Id>& cuts, bool capping,
  const RangeTest& test, std::vector<ChunkJob>& jobs) const
{
  const ChunkGrid& grid = this->Level.Chunks;
  const SampleRange& whole = this->Ranges[chunk];
  const bool isAtBoundary = capping && this->MayHaveCaps(grid.CellsOf(chunk), whole);
  const Id firstJob = Size(jobs);
  Neighbours needs = 0;
  std::vector<CellBox> boxes;
  std::vector<std::pair<SampleRange, bool>> ranges; // of each box, and whether it may have caps
  for (const Id cut : cuts)
  {
    if (const auto [isCut, reachesSolid] = test(whole, cut);
        !isCut && !(isAtBoundary && reachesSolid))
    {
      continue;
    }
    if (ranges.empty())
    {
      boxes = grid.CellBoxesOf(chunk);
      for (const CellBox& box : boxes)
      {
        // A cell's facet is open if the next cell is missing, which lies one sample further.
        ranges.emplace_back(this->RangeOf(box.Cells.Grown(0, 1)),
          isAtBoundary && this->MayHaveCaps(box.Cells, this->RangeOf(box.Cells.Grown(1, 2))));
      }
    }
    ChunkJob job{ chunk, cut, 0, 0, false, {}, {} };
    for (Id i = 0; i < Size(boxes); ++i)
    {
      const auto [isCut, reachesSolid] = test(ranges[i].first, cut);
      const bool hasCaps = ranges[i].second && reachesSolid;
      job.Needs |= hasCaps || isCut ? boxes[i].Needs : 0;
      job.HasCaps |= hasCaps;
    }
    needs |= job.Needs;
    if (job.Needs != 0)
    {
      jobs.push_back(std::move(job));
    }
  }
  std::for_each(jobs.begin() + firstJob, jobs.end(), [needs](ChunkJob& job) { job.Needs = needs; });
}

std::vector<ChunkJob> ChunkPlanner::ForSurfaces(
  const std::vector<double>& values, bool capping, bool insideOut) const
{
  std::vector<Id> cuts;
  for (Id cut = 0; cut < Size(values); ++cut)
  {
    if (std::isfinite(values[cut]))
    {
      cuts.push_back(cut);
    }
  }
  const RangeTest test = [&](const SampleRange& samples, Id cut)
  {
    const Interval& range = samples.Values;
    const double value = values[cut];
    return std::pair(range.IsCutBy(value), insideOut ? range.Min < value : value <= range.Max);
  };
  std::vector<ChunkJob> jobs;
  for (Id chunk = 0; chunk < Size(this->Ranges); ++chunk)
  {
    this->AddJobs(chunk, cuts, capping, test, jobs);
  }
  this->Order(jobs);
  return jobs;
}

std::vector<ChunkJob> ChunkPlanner::ForListingLabels(std::vector<std::vector<Label>>& labels) const
{
  labels.assign(this->Ranges.size(), {});
  std::vector<ChunkJob> jobs;
  for (Id chunk = 0; chunk < Size(this->Ranges); ++chunk)
  {
    if (const std::optional<Label> only = OnlyLabelOf(this->Ranges[chunk]))
    {
      labels[chunk] = { *only };
      continue;
    }
    ChunkJob& job = jobs.emplace_back(ChunkJob{ chunk, 0, 0, 0, false, {}, {} });
    for (const CellBox& box : this->Level.Chunks.CellBoxesOf(chunk))
    {
      job.Needs |= box.Needs;
    }
  }
  this->Order(jobs);
  return jobs;
}

std::vector<ChunkJob> ChunkPlanner::ForLabels(const std::vector<Label>& chosen,
  const std::vector<std::vector<Label>>& held, bool capping, bool insideOut) const
{
  const bool isUnsigned = this->Level.Source.Type() == ScalarType::UInt64;
  const RangeTest test = [&](const SampleRange& samples, Id cut)
  {
    const Label label = chosen[cut];
    const double value =
      isUnsigned ? RoundDown(static_cast<std::uint64_t>(label)) : RoundDown(label);
    const bool mayHold = samples.Values.Min <= value && value <= samples.Values.Max;
    const bool isFilled = OnlyLabelOf(samples) == label;
    return std::pair(mayHold && !isFilled, insideOut ? !isFilled : mayHold);
  };
  std::unordered_map<Label, Id> cutOf;
  for (Id cut = 0; cut < Size(chosen); ++cut)
  {
    cutOf[chosen[cut]] = cut;
  }
  std::vector<ChunkJob> jobs;
  std::vector<Id> cuts;
  for (Id chunk = 0; chunk < Size(this->Ranges); ++chunk)
  {
    cuts.resize(capping && insideOut ? chosen.size() : 0); // a label's outside lies anywhere
    std::iota(cuts.begin(), cuts.end(), 0);
    for (Id i = 0; !(capping && insideOut) && i < Size(held[chunk]); ++i)
    {
      if (const auto found = cutOf.find(held[chunk][i]); found != cutOf.end())
      {
        cuts.push_back(found->second);
      }
    }
    this->AddJobs(chunk, cuts, capping, test, jobs);
  }
  for (ChunkJob& job : jobs)
  {
    job.LabelId = chosen[job.Cut];
  }
  this->Order(jobs);
  return jobs;
}

std::vector<ChunkJob> ChunkPlanner::ForCounts(
  const std::vector<double>& values, double holesBelow, CellTally& tally) const
{
  const auto mustBeRead = [&](const SampleRange& range)
  {
    const auto next = std::upper_bound(values.begin(), values.end(), range.Values.Min);
    return (next != values.end() && range.Values.IsCutBy(*next)) ||
      (range.HasHoles && !range.Values.IsEmpty() && range.Values.Min < holesBelow);
  };
  const ChunkGrid& grid = this->Level.Chunks;
  std::vector<ChunkJob> jobs;
  for (Id chunk = 0; chunk < Size(this->Ranges); ++chunk)
  {
    if (const SampleRange& whole = this->Ranges[chunk]; !whole.HasHoles && !mustBeRead(whole))
    {
      tally.Add(values, whole.Values, grid.CellsOf(chunk).Volume());
      continue;
    }
    ChunkJob job{ chunk, 0, 0, 0, false, {}, {} };
    const std::vector<CellBox> boxes = grid.CellBoxesOf(chunk);
    for (Id i = 0; i < Size(boxes); ++i)
    {
      if (const SampleRange range = this->RangeOf(boxes[i].Cells.Grown(0, 1)); mustBeRead(range))
      {
        job.Needs |= boxes[i].Needs;
        job.Boxes |= 1U << i;
      }
      else if (!range.HasHoles)
      {
        tally.Add(values, range.Values, boxes[i].Cells.Volume());
      }
    }
    if (job.Needs != 0)
    {
      jobs.push_back(std::move(job));
    }
  }
  this->Order(jobs);
  return jobs;
}

void ChunkPlanner::Order(std::vector<ChunkJob>& jobs) const
{
  const Index3 counts = this->Level.Chunks.Counts();
  std::vector<Id> inLayer(counts[2]);
  for (Id i = 0; i < Size(jobs); ++i)
  {
    inLayer[jobs[i].Chunk / (counts[0] * counts[1])] +=
      i == 0 || jobs[i].Chunk != jobs[i - 1].Chunk;
  }
  if (counts[2] == 1 || *std::max_element(inLayer.begin(), inLayer.end()) <= this->ChunksInLayer)
  {
    return;
  }
  // Each column reads the chunks along two of its sides again. Whole rows are read the quickest.
  const auto side = static_cast<Id>(std::sqrt(static_cast<double>(this->ChunksInLayer)));
  const Id width = std::clamp<Id>(std::max(2 * side, this->ChunksInLayer / 16), 1, counts[0]);
  const Id depth = std::max<Id>(this->ChunksInLayer / width - 1, 1);
  const auto column = [&](const ChunkJob& job)
  { return std::pair(job.Chunk / counts[0] % counts[1] / depth, job.Chunk % counts[0] / width); };
  std::stable_sort(jobs.begin(), jobs.end(),
    [&](const ChunkJob& a, const ChunkJob& b) { return column(a) < column(b); });
}

} // namespace fastcontour
