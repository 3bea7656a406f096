// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkPlanner.h"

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

std::vector<ChunkJob> ChunkPlanner::ForSurfaces(
  const std::vector<double>& values, bool capping, bool insideOut) const
{
  const ChunkGrid& grid = this->Level.Chunks;
  const bool wantsCaps = capping && grid.Dimension() > 1;
  const auto reachesSolid = [insideOut](const Interval& range, double value)
  { return insideOut ? range.Min < value : value <= range.Max; };
  const auto mayHaveCaps = [&](const IndexBox& cells, const SampleRange& around)
  { return wantsCaps && (around.HasHoles || TouchesOutside(cells, grid.AllSamples())); };

  std::vector<ChunkJob> jobs;
  std::vector<CellBox> boxes;
  std::vector<std::pair<Interval, bool>> ranges; // of each box, and whether it may have caps
  for (Id chunk = 0; chunk < Size(this->Ranges); ++chunk)
  {
    const SampleRange& whole = this->Ranges[chunk];
    const bool isAtBoundary = wantsCaps && mayHaveCaps(grid.CellsOf(chunk), whole);
    const Id firstJob = Size(jobs);
    Neighbours needs = 0;
    ranges.clear();
    for (Id cut = 0; cut < Size(values); ++cut)
    {
      const double value = values[cut];
      if (!std::isfinite(value) ||
        !(whole.Values.IsCutBy(value) || (isAtBoundary && reachesSolid(whole.Values, value))))
      {
        continue;
      }
      if (ranges.empty())
      {
        boxes = grid.CellBoxesOf(chunk);
        for (const CellBox& box : boxes)
        {
          // A cell's facet is open if the next cell is missing, which lies one sample further.
          ranges.emplace_back(this->RangeOf(box.Cells.Grown(0, 1)).Values,
            isAtBoundary && mayHaveCaps(box.Cells, this->RangeOf(box.Cells.Grown(1, 2))));
        }
      }
      ChunkJob job{ chunk, cut, 0, 0, false, {}, {} };
      for (Id i = 0; i < Size(boxes); ++i)
      {
        const bool hasCaps = ranges[i].second && reachesSolid(ranges[i].first, value);
        job.Needs |= hasCaps || ranges[i].first.IsCutBy(value) ? boxes[i].Needs : 0;
        job.HasCaps |= hasCaps;
      }
      needs |= job.Needs;
      if (job.Needs != 0)
      {
        jobs.push_back(std::move(job));
      }
    }
    std::for_each(
      jobs.begin() + firstJob, jobs.end(), [needs](ChunkJob& job) { job.Needs = needs; });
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
