// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ExtentSource.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/Checks.h"
#include "Core/Grid/Averages.h"

namespace fastcontour
{
namespace
{

/// Reads boxes of one dataset's samples, counted from the start of its whole extent.
struct BoxReader
{
  /// Returns a dataset that holds `samples`, and sets `held` to all that it holds.
  BlockInput Read(const IndexBox& samples, IndexBox& held) const
  {
    Extent extent{};
    std::string name = "The input did not give the extent";
    for (Id a = 0; a < 3; ++a)
    {
      extent[2 * a] = static_cast<int>(this->First[a] + samples.Begin[a]);
      extent[2 * a + 1] = static_cast<int>(this->First[a] + samples.End[a] - 1);
      name += " " + std::to_string(extent[2 * a]) + " " + std::to_string(extent[2 * a + 1]);
    }
    BlockInput block = this->Upstream(extent);
    held = {};
    for (int a = 0; block.Lattice && a < 3; ++a)
    {
      held.Begin[a] = static_cast<Id>(block.Lattice->First[a]) - this->First[a];
      held.End[a] = held.Begin[a] + block.Lattice->Dimensions[a];
    }
    if (!(samples.Within(held) == samples))
    {
      throw ChunkError(
        name + ", so it cannot be read in parts: mend it, or set MemoryLimit to 0.", false);
    }
    CheckLattice(block);
    CheckLengths(block);
    return block;
  }

  ReadExtent Upstream;
  Index3 First;
};

/// Returns the coordinates of a whole rectilinear grid along one axis.
Array ReadTicks(const BoxReader& reader, const IndexBox& all, int axis)
{
  IndexBox line = all.Within({ {}, { 2, 2, 2 } });
  line.End[axis] = all.End[axis];
  IndexBox held{};
  const std::vector<double> ticks = CheckLatticeAsGiven(reader.Read(line, held)).Ticks[axis];
  const auto first = ticks.begin() - held.Begin[axis];
  return Array::Of(std::vector<double>(first, first + all.End[axis]));
}

/// Returns the array of `block` that a channel is read from. Throws ChunkError unless it is like
/// the one that `whole` has there.
const Array& ArrayFor(
  const Channel& channel, bool onCells, const BlockInput& block, const BlockInput& whole)
{
  if (channel.Holds == Channel::Kind::Points && block.Points)
  {
    return *block.Points;
  }
  const Array& like = channel.Holds == Channel::Kind::Points
    ? *whole.Points
    : (onCells ? whole.CellArrays : whole.PointArrays)[channel.Place];
  const std::vector<Array>& arrays = onCells ? block.CellArrays : block.PointArrays;
  if (channel.Holds == Channel::Kind::Points || channel.Place >= Size(arrays) ||
    arrays[channel.Place].Name != like.Name || arrays[channel.Place].Type != like.Type ||
    arrays[channel.Place].Components != like.Components)
  {
    throw ChunkError("The input does not give " + like.Quoted() +
        " alike for every extent, so it cannot be read in parts: mend it, or set MemoryLimit to 0.",
      false);
  }
  return arrays[channel.Place];
}

/// Reads the channels of `source` for one request.
ChunkData ReadChannels(
  const BoxReader& reader, const ChunkSource& source, const ChunkRequest& request)
{
  // The cells that start at the last samples end beyond them, and a mean takes the cells round it.
  const bool needsCells =
    source.IsOnCells || source.Channels.back().Holds == Channel::Kind::CellArray;
  ChunkData data;
  const BlockInput block = reader.Read(
    request.Samples.Grown(needsCells, needsCells).Within(source.Chunks.AllSamples()), data.Samples);
  data.Cells = CellsAmong(data.Samples);
  for (const Channel& channel : source.Channels)
  {
    const bool isValues = channel.Holds == Channel::Kind::Values;
    const Array& given = ArrayFor(channel,
      isValues ? source.IsOnCells : channel.Holds == Channel::Kind::CellArray, block, source.Whole);
    Array array;
    if (isValues)
    {
      array = given.Column(source.Component);
    }
    else if (channel.IsIndexed() || !request.IsForIndex)
    {
      array = given.As(
        *(channel.Holds == Channel::Kind::Points ? source.Whole.Points->Type : given.Type));
    }
    if (isValues && source.IsOnCells)
    {
      Executor serial;
      const auto means = std::make_shared<Buffer>(AverageToPoints(CheckLattice(block),
        *array.AsField(0), { GhostFlagsOf(block, true), HiddenCellBit }, serial));
      array.Data = means->As<void>();
      array.Owner = means;
    }
    data.Channels.push_back(array.Data);
    data.Owners.push_back(array.Owner);
  }
  return data;
}

} // namespace

Extent ProbeExtent(const Extent& whole)
{
  constexpr Id reach = 4;
  Extent probe{};
  for (Id low = 0; low < 6; low += 2)
  {
    const Id middle = (Id{ whole[low] } + whole[low + 1]) / 2;
    probe[low] = static_cast<int>(std::max<Id>(middle - reach, whole[low]));
    probe[low + 1] = static_cast<int>(std::min<Id>(middle + reach, whole[low + 1]));
  }
  return probe;
}

ChunkSource SourceOfExtents(
  const Extent& whole, const ArrayChoice& choice, const Index3& chunkSize, const ReadExtent& read)
{
  const BoxReader reader{ read, { whole[0], whole[2], whole[4] } };
  const auto boxOf = [&](const Extent& extent)
  {
    IndexBox box{};
    for (Id a = 0; a < 3; ++a)
    {
      box.Begin[a] = extent[2 * a] - reader.First[a];
      box.End[a] = extent[2 * a + 1] - reader.First[a] + 1;
    }
    return box;
  };
  const IndexBox all = boxOf(whole);
  const IndexBox probe = boxOf(ProbeExtent(whole));
  IndexBox held{};
  BlockInput description = reader.Read(probe, held);
  LatticeInput& lattice = *description.Lattice;
  lattice.Dimensions = all.End;
  for (int a = 0; a < 3; ++a)
  {
    lattice.First[a] = static_cast<double>(reader.First[a]);
    if (!lattice.Ticks.empty())
    {
      lattice.Ticks[a] = ReadTicks(reader, all, a);
    }
  }
  ChunkSource source(std::move(description), choice,
    chunkSize[0] > 0 ? ChunkGrid::Even(all.End, chunkSize) : ChunkGrid::ForRows(all.End));

  const Id bytes = SizeOf(source.Type());
  const ChunkData data = ReadChannels(reader, source, { probe, {}, true });
  std::vector<char> values(probe.Volume() * bytes);
  CopyBox(data.Channels.front(), data.Samples, 1, values.data(), probe, probe, bytes);
  Executor serial;
  source.Identity = "middle " + std::to_string(HashBytes(values.data(), Size(values), serial));
  source.Read = [reader, described = source](const ChunkRequest& request)
  { return ReadChannels(reader, described, request); };
  return source;
}

} // namespace fastcontour
