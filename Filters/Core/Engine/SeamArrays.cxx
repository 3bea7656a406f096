// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/SeamArrays.h"

#include "Core/Base/Buffer.h"
#include "Core/Base/Hash.h"
#include "Core/Grid/Cells/CellType.h"

#include <map>

namespace fastcontour
{
namespace
{

Id TupleBytesOf(const SeamChannel& channel)
{
  return channel.Components * SizeOf(channel.Type);
}

/// Returns where a tuple is in an array that this file has allocated.
void* TupleIn(const Array& array, Id tuple)
{
  return static_cast<const Buffer*>(array.Owner.get())->As<char>() +
    tuple * array.Components * SizeOf(*array.Type);
}

Array AllocateChannel(const SeamChannel& channel, Id count)
{
  const auto memory = std::make_shared<const Buffer>(count * TupleBytesOf(channel));
  Array array;
  array.Type = channel.Type;
  array.Components = channel.Components;
  array.Use = channel.Use;
  array.Count = count;
  array.Data = memory->As<void>();
  array.Owner = memory;
  return array;
}

/// Fills in the tuples of the probes that lie in the blocks of other ranks.
void ReadFromOtherRanks(const std::vector<const Seam*>& seams,
  const std::vector<SeamChannel>& channels, const std::vector<Id>& ownBlocks, Ranks& ranks,
  const std::vector<std::vector<Array>>& arrays)
{
  std::vector<Probe> wanted;
  std::vector<std::pair<Id, Id>> places; // the seam and the point of each
  for (Id s = 0; s < Size(seams); ++s)
  {
    for (Id p = 0; p < Size(seams[s]->Probes); ++p)
    {
      if (ownBlocks[seams[s]->Probes[p].Block] < 0)
      {
        wanted.push_back(seams[s]->Probes[p]);
        places.emplace_back(s, p);
      }
    }
  }
  const Shared<Probe> requests = ranks.Share(std::move(wanted));

  // An answer is the number of its request, and then each tuple in whole words.
  Message own;
  for (Id r = 0; r < Size(requests.All); ++r)
  {
    if (const Id block = ownBlocks[requests.All[r].Block]; block >= 0)
    {
      own.push_back(r);
      for (const SeamChannel& channel : channels)
      {
        const Id start = Size(own);
        own.resize(start + CeilDiv(TupleBytesOf(channel), 8));
        channel.Read(block, requests.All[r], &own[start]);
      }
    }
  }
  const Message answers = ranks.Share(std::move(own)).All;
  for (Id at = 0; !places.empty() && at < Size(answers);)
  {
    const Id request = static_cast<Id>(answers[at++]) - requests.FirstOwn;
    for (Id c = 0; c < Size(channels); at += CeilDiv(TupleBytesOf(channels[c++]), 8))
    {
      if (request >= 0 && request < Size(places))
      {
        const auto [seam, point] = places[request];
        std::memcpy(TupleIn(arrays[seam][c], point), &answers[at], TupleBytesOf(channels[c]));
      }
    }
  }
}

/// Returns the positions of the arrays of an offer that could be carried, by their signatures.
std::map<std::uint64_t, Id> SignaturesOf(const ArrayOffer& offer)
{
  std::map<std::uint64_t, Id> positions;
  Executor serial;
  for (Id i = 0; i < Size(*offer.Arrays); ++i)
  {
    const Array& array = (*offer.Arrays)[i];
    if (&array != offer.Contoured && array.Type && !array.HoldsBits &&
      (array.Use == Role::Values || array.Use == Role::Labels))
    {
      const std::uint64_t name = HashBytes(array.Name.data(), Size(array.Name), serial);
      positions.emplace(
        HashNumber(HashNumber(name + array.Components) + static_cast<int>(*array.Type)), i);
    }
  }
  return positions;
}

} // namespace

std::vector<std::vector<Array>> ReadChannels(const std::vector<const Seam*>& seams,
  const std::vector<SeamChannel>& channels, const std::vector<Id>& ownBlocks, Ranks& ranks,
  Executor& executor)
{
  std::vector<std::vector<Array>> arrays(seams.size());
  std::vector<std::pair<Id, Id>> tasks; // the seam and the first point of each
  for (Id s = 0; s < Size(seams); ++s)
  {
    for (const SeamChannel& channel : channels)
    {
      arrays[s].push_back(AllocateChannel(channel, Size(seams[s]->Probes)));
    }
    for (Id first = 0; first < Size(seams[s]->Probes); first += LightGrain)
    {
      tasks.emplace_back(s, first);
    }
  }
  executor.For(Size(tasks),
    [&](Id task)
    {
      const auto [seam, first] = tasks[task];
      const std::vector<Probe>& probes = seams[seam]->Probes;
      for (Id c = 0; c < Size(channels); ++c)
      {
        for (Id p = first; p < std::min(first + LightGrain, Size(probes)); ++p)
        {
          if (const Id block = ownBlocks[probes[p].Block]; block >= 0)
          {
            channels[c].Read(block, probes[p], TupleIn(arrays[seam][c], p));
          }
        }
      }
    });
  if (!ranks.IsAlone())
  {
    ReadFromOtherRanks(seams, channels, ownBlocks, ranks, arrays);
  }
  return arrays;
}

std::vector<std::vector<Id>> AgreeOnArrays(const std::vector<ArrayOffer>& offers, Ranks& ranks)
{
  struct Votes
  {
    std::uint64_t Signature; // 0 counts the offers themselves
    Id Count;
  };
  std::vector<std::map<std::uint64_t, Id>> signatures;
  std::map<std::uint64_t, Id> counts{ { 0, Size(offers) } };
  for (const ArrayOffer& offer : offers)
  {
    for (const auto& [signature, position] : signatures.emplace_back(SignaturesOf(offer)))
    {
      ++counts[signature];
    }
  }
  std::vector<Votes> own;
  for (const auto& [signature, count] : std::exchange(counts, {}))
  {
    own.push_back({ signature, count });
  }
  for (const Votes& votes : ranks.Share(std::move(own)).All)
  {
    counts[votes.Signature] += votes.Count;
  }
  std::vector<std::vector<Id>> carried(offers.size());
  for (Id i = 0; i < Size(offers); ++i)
  {
    for (const auto& [signature, position] : signatures[i])
    {
      if (counts[signature] == counts[0])
      {
        carried[i].push_back(position);
      }
    }
  }
  return carried;
}

Array StampedByContent(Array values)
{
  Executor serial;
  values.Stamp = HashBytes(values.Data, values.Bytes(), serial);
  return values;
}

BlockInput DescribeSeam(const std::shared_ptr<const Seam>& seam, int dimension,
  const BlockInput& source, std::uint64_t stamp)
{
  BlockInput block;
  block.Number = source.Number;
  block.JoinGroup = source.JoinGroup;
  block.Stamp = stamp;
  block.StandIn = StandInInput{ 0, true, ".seam" };
  block.PointCount = Size(seam->Probes);
  block.CellCount = Size(seam->Owners);
  const auto describe = [&](ScalarType type, Id count, int components, const void* data)
  {
    Array array;
    array.Type = type;
    array.Count = count;
    array.Components = components;
    array.Stamp = stamp = HashNumber(stamp);
    array.Data = data;
    array.Owner = seam;
    return array;
  };
  block.Points = describe(ScalarType::Float64, block.PointCount, 3, seam->Points.data());
  CellRun run{ describe(ScalarType::Int64, block.CellCount + 1, 1, nullptr),
    describe(ScalarType::Int32, Size(seam->Corners), 1, seam->Corners.data()),
    describe(ScalarType::UInt8, block.CellCount, 1, nullptr) };
  constexpr std::array types{ CellType::Line, CellType::Pixel, CellType::Voxel };
  run.Offsets.Series = { 0, Id{ 1 } << dimension };
  run.Types->Series = { static_cast<Id>(types[dimension - 1]), 0 };
  block.Cells.Runs.push_back(std::move(run));
  return block;
}

std::size_t MemorySizeOf(const Seam& seam, const BlockInput& described)
{
  std::size_t bytes = Bytes(seam.Points, seam.Probes, seam.Corners, seam.Owners);
  for (const Array& array : described.PointArrays)
  {
    bytes += array.Bytes();
  }
  return bytes;
}

} // namespace fastcontour
