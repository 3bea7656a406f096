// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkGrid.h"

namespace fastcontour
{
namespace
{

/// Every chunk but the last along an axis has at least this many layers.
constexpr Id FewestLayers = HaloLayers + 1;

/// A grid has at most this many chunks. Their index then takes 0.3 to 2 GB, by the samples' type.
constexpr Id MostChunks = Id{ 1 } << 22;

/// Joins the chunks along one axis until each but the last has at least `layers` layers.
void JoinThinChunks(std::vector<Id>& starts, Id layers)
{
  std::vector<Id> kept{ 0 };
  for (const Id start : starts)
  {
    if (start - kept.back() >= layers && start < starts.back())
    {
      kept.push_back(start);
    }
  }
  kept.push_back(starts.back());
  starts = std::move(kept);
}

} // namespace

IndexBox CellsAmong(IndexBox samples)
{
  for (int a = 0; a < 3; ++a)
  {
    samples.End[a] = std::max(samples.End[a] - 1, samples.Begin[a] + 1);
  }
  return samples;
}

ChunkGrid::ChunkGrid(Cuts cuts)
  : Starts(std::move(cuts))
{
  for (std::vector<Id>& starts : this->Starts)
  {
    if (starts.empty() || starts.front() != 0 || starts.back() < 1 ||
      !std::is_sorted(starts.begin(), starts.end()))
    {
      throw InputError("The chunks do not divide the volume: give each axis at least one sample.");
    }
    JoinThinChunks(starts, FewestLayers);
  }
  for (Id layers = 2 * FewestLayers; this->Count() > MostChunks; layers *= 2)
  {
    for (int a = 2; a >= 0 && this->Count() > MostChunks; --a)
    {
      JoinThinChunks(this->Starts[a], layers);
    }
  }
}

ChunkGrid ChunkGrid::ForRows(const Index3& size)
{
  // A long piece of a row costs little more to read than a short one.
  const Id dimension = (size[0] > 1) + (size[1] > 1) + (size[2] > 1);
  const Index3 edges = dimension == 3 ? Index3{ 128, 32, 32 }
    : dimension == 2                  ? Index3{ 256, 256, 256 }
                                      : Index3{ 1 << 16, 1 << 16, 1 << 16 };
  return Even(size, edges);
}

ChunkGrid ChunkGrid::Even(const Index3& size, const Index3& edges)
{
  Cuts cuts;
  for (int a = 0; a < 3; ++a)
  {
    for (Id start = 0; start < size[a]; start += std::max<Id>(edges[a], 1))
    {
      cuts[a].push_back(start);
    }
    cuts[a].push_back(size[a]);
  }
  return ChunkGrid(std::move(cuts));
}

ChunkGrid ChunkGrid::Subsampled(Id step) const
{
  Cuts cuts = this->Starts;
  for (std::vector<Id>& starts : cuts)
  {
    for (Id& start : starts)
    {
      start = CeilDiv(start, step);
    }
  }
  return ChunkGrid(std::move(cuts));
}

Index3 ChunkGrid::Counts() const
{
  return { Size(this->Starts[0]) - 1, Size(this->Starts[1]) - 1, Size(this->Starts[2]) - 1 };
}

int ChunkGrid::Dimension() const
{
  const Index3 size = this->AllSamples().End;
  return (size[0] > 1) + (size[1] > 1) + (size[2] > 1);
}

IndexBox ChunkGrid::AllSamples() const
{
  return { {}, { this->Starts[0].back(), this->Starts[1].back(), this->Starts[2].back() } };
}

IndexBox ChunkGrid::SamplesOf(const IndexBox& chunks) const
{
  IndexBox samples{};
  for (int a = 0; a < 3; ++a)
  {
    samples.Begin[a] = this->Starts[a][chunks.Begin[a]];
    samples.End[a] = this->Starts[a][chunks.End[a]];
  }
  return samples;
}

IndexBox ChunkGrid::CellsOf(Id chunk) const
{
  IndexBox cells = this->SamplesOf(chunk);
  for (int a = 0; a < 3; ++a)
  {
    const Id size = this->Starts[a].back();
    cells.Begin[a] = std::max<Id>(cells.Begin[a] - 2, 0);
    cells.End[a] = cells.End[a] < size ? cells.End[a] - 2 : std::max<Id>(size - 1, 1);
  }
  return cells;
}

std::vector<CellBox> ChunkGrid::CellBoxesOf(Id chunk) const
{
  const Index3 first = this->SamplesOf(chunk).Begin;
  const IndexBox cells = this->CellsOf(chunk);
  std::vector<CellBox> boxes;
  for (int reach = 0; reach < 8; ++reach) // a bit for each axis along which the box reaches back
  {
    CellBox box{ cells, 0 };
    for (int a = 0; a < 3; ++a)
    {
      const Id firstInner = first[a] == 0 ? 0 : std::min(first[a] + 1, cells.End[a]);
      ((reach >> a & 1) != 0 ? box.Cells.End : box.Cells.Begin)[a] = firstInner;
    }
    for (int bit = 0; bit < 8; ++bit)
    {
      box.Needs |= (bit & ~reach) == 0 ? 1U << bit : 0;
    }
    if (!box.Cells.IsEmpty())
    {
      boxes.push_back(box);
    }
  }
  return boxes;
}

IndexBox ChunkGrid::ChunksOver(const IndexBox& samples) const
{
  IndexBox chunks{};
  for (int a = 0; a < 3; ++a)
  {
    const std::vector<Id>& starts = this->Starts[a];
    chunks.Begin[a] =
      std::upper_bound(starts.begin(), starts.end(), samples.Begin[a]) - starts.begin() - 1;
    chunks.End[a] = std::lower_bound(starts.begin(), starts.end(), samples.End[a]) - starts.begin();
  }
  return chunks;
}

Id ChunkGrid::NeighbourOf(Id chunk, int bit) const
{
  Index3 place = this->PlaceOf(chunk);
  for (int a = 0; a < 3; ++a)
  {
    if ((place[a] -= bit >> a & 1) < 0)
    {
      return -1;
    }
  }
  return Flatten(place, this->Counts());
}

Id ChunkGrid::MostPaddedSamples() const
{
  Id samples = 1;
  for (const std::vector<Id>& starts : this->Starts)
  {
    Id layers = starts[1];
    for (Id i = 2; i < Size(starts); ++i)
    {
      layers = std::max(layers, starts[i] - starts[i - 1] + HaloLayers);
    }
    samples *= layers;
  }
  return samples;
}

IndexBox CoarseBox(const IndexBox& fine, Id step)
{
  IndexBox coarse{};
  for (int a = 0; a < 3; ++a)
  {
    coarse.Begin[a] = CeilDiv(fine.Begin[a], step);
    coarse.End[a] = CeilDiv(fine.End[a], step);
  }
  return coarse;
}

IndexBox FineBox(const IndexBox& coarse, Id step)
{
  IndexBox fine{};
  for (int a = 0; a < 3; ++a)
  {
    fine.Begin[a] = coarse.Begin[a] * step;
    fine.End[a] = (coarse.End[a] - 1) * step + 1;
  }
  return fine;
}

} // namespace fastcontour
