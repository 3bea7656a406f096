// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/PaddedChunk.h"

#include "Core/Engine/Checks.h"
#include "Core/Grid/Bricks.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// A chunk of this many bytes has pages of its own, which go back to the system when it is dropped.
constexpr Id SmallestMapped = Id{ 64 } << 10;

/// Returns where each channel starts in a chunk of that many samples, and then the end.
std::vector<Id> ChannelOffsets(const ChunkSource& source, Id samples)
{
  std::vector<Id> offsets{ 0 };
  for (const Channel& channel : source.Channels)
  {
    offsets.push_back(offsets.back() + CeilDiv(samples * channel.TupleBytes, 64) * 64);
  }
  return offsets;
}

/// Returns the flags of a ghost array, or none if they hide nothing: the kernel is then quicker.
Hidden HiddenAmong(const Array& ghosts, std::uint8_t bits)
{
  const auto* flags = static_cast<const std::uint8_t*>(ghosts.Data);
  std::uint8_t any = 0;
  for (Id i = 0; i < ghosts.Count; ++i)
  {
    any |= flags[i];
  }
  return { (any & bits) != 0 ? flags : nullptr, bits };
}

} // namespace

ChunkMemory::ChunkMemory(Id bytes)
  : ByteCount(bytes)
  , Data(static_cast<char*>(bytes < SmallestMapped ? std::calloc(bytes, 1) : MapPages(bytes)))
{
  if (!this->Data)
  {
    throw std::bad_alloc();
  }
}

ChunkMemory::~ChunkMemory()
{
  this->ByteCount < SmallestMapped ? std::free(this->Data)
                                   : UnmapPages(this->Data, this->ByteCount);
}

IndexBox ChunkView::InDataset(const IndexBox& cells) const
{
  IndexBox box{ {}, { 1, 1, 1 } };
  for (int a = 0, next = 0; a < 3; ++a)
  {
    if (this->Samples.Size()[a] > 1)
    {
      box.Begin[next] = cells.Begin[a] - this->Samples.Begin[a];
      box.End[next++] = cells.End[a] - this->Samples.Begin[a];
    }
  }
  return box;
}

Id PaddedChunk::BytesFor(const ChunkLevel& level, Id chunk)
{
  return ChannelOffsets(level.Source, level.Chunks.PaddedSamplesOf(chunk).Volume()).back();
}

PaddedChunk::PaddedChunk(const ChunkLevel& level, Id chunk, std::unique_ptr<ChunkMemory> memory)
  : Level(level)
  , Number(chunk)
  , Samples(level.Chunks.PaddedSamplesOf(chunk))
  , Memory(std::move(memory))
  , Offsets(ChannelOffsets(level.Source, this->Samples.Volume()))
{
  for (Id c = 0; c < Size(level.Source.Channels); ++c)
  {
    if (level.Source.Channels[c].Holds == Channel::Kind::CellArray) // the last samples have no cell
    {
      std::memset(this->DataOf(c), 0, this->Offsets[c + 1] - this->Offsets[c]);
    }
  }
}

void PaddedChunk::Fill(const ChunkData& data, const IndexBox& region)
{
  const std::vector<Channel>& channels = this->Level.Source.Channels;
  for (Id c = 0; c < Size(channels); ++c)
  {
    CopyBox(data.Channels[c], data.BoxOf(channels[c]), this->Level.Step, this->DataOf(c),
      this->Samples, region, channels[c].TupleBytes);
  }
}

void PaddedChunk::Prepare(Neighbours needs, const std::function<const PaddedChunk*(int)>& neighbour)
{
  const std::lock_guard<std::mutex> lock(this->Mutex);
  if ((needs & ~this->TrueHalo) == 0)
  {
    return;
  }
  const ChunkGrid& grid = this->Level.Chunks;
  const std::vector<Channel>& channels = this->Level.Source.Channels;
  for (int bit = 1; bit < 8; ++bit)
  {
    const Id other = grid.NeighbourOf(this->Number, bit);
    if (other < 0 || (this->TrueHalo >> bit & 1) != 0)
    {
      continue;
    }
    const IndexBox halo = grid.SamplesOf(other).Within(this->Samples);
    if ((needs >> bit & 1) == 0)
    {
      this->RepeatInto(halo);
    }
    else if (const PaddedChunk* from = neighbour(bit))
    {
      for (Id c = 0; c < Size(channels); ++c)
      {
        CopyBox(from->DataOf(c), from->Samples, 1, this->DataOf(c), this->Samples, halo,
          channels[c].TupleBytes);
      }
    }
  }
  Executor serial;
  const ChunkView view = this->View();
  this->Spans = Bricks(view.Dataset, 0).CuttableSpans(serial);
  this->LabelTiles.reset();
  this->TrueHalo |= needs;
}

LabelIndex& PaddedChunk::Labels() const
{
  const std::lock_guard<std::mutex> lock(this->Mutex);
  Executor serial;
  return this->LabelTiles
    ? *this->LabelTiles
    : this->LabelTiles.emplace(std::get<Lattice>(this->View().Dataset), serial);
}

void PaddedChunk::RepeatInto(const IndexBox& halo)
{
  const Index3 own = this->Level.Chunks.SamplesOf(this->Number).Begin;
  const IndexBox rows{ halo.Begin, { halo.Begin[0] + 1, halo.End[1], halo.End[2] } };
  const bool isBeforeRow = halo.Begin[0] < own[0];
  for (Id c = 0; c + 1 < Size(this->Offsets); ++c)
  {
    const Id bytes = this->Level.Source.Channels[c].TupleBytes;
    rows.ForEach(
      [&](const Index3& first)
      {
        const Index3 nearest{ own[0], std::max(first[1], own[1]), std::max(first[2], own[2]) };
        const char* from = this->DataOf(c) + this->Samples.OffsetOf(nearest) * bytes;
        char* to = this->DataOf(c) + this->Samples.OffsetOf(first) * bytes;
        for (Id x = 0; x < (isBeforeRow ? HaloLayers : 1); ++x)
        {
          std::memcpy(to + x * bytes, from, isBeforeRow ? bytes : halo.Size()[0] * bytes);
        }
      });
  }
}

ChunkView PaddedChunk::View() const
{
  const ChunkSource& source = this->Level.Source;
  ChunkView view{ this->Samples, source.Whole, Lattice() };
  BlockInput& input = view.Input;
  input.Lattice = this->Level.GeometryOf(this->Samples);
  input.PointCount = this->Samples.Volume();
  Lattice lattice = CheckLattice(input);
  lattice.Values = { this->DataOf(0), source.Type(), input.PointCount };
  input.CellCount = lattice.CellCount();
  for (const bool onCells : { false, true })
  {
    for (Array& array : onCells ? input.CellArrays : input.PointArrays)
    {
      array.Count = onCells ? input.CellCount : input.PointCount;
    }
  }
  const IndexBox cells = CellsAmong(this->Samples);
  for (Id c = 1; c < Size(source.Channels); ++c)
  {
    const Channel& channel = source.Channels[c];
    if (channel.Holds == Channel::Kind::Points)
    {
      lattice.Points = { this->DataOf(c), input.Points->Type == ScalarType::Float64 };
    }
    else if (channel.Holds == Channel::Kind::PointArray)
    {
      Array& array = input.PointArrays[channel.Place];
      array.Data = this->DataOf(c);
      lattice.HiddenPoints =
        channel.IsGhostFlags ? HiddenAmong(array, HiddenPointBit) : lattice.HiddenPoints;
    }
    else
    {
      Array& array = input.CellArrays[channel.Place];
      const auto packed = std::make_shared<Buffer>(array.Bytes());
      CopyBox(
        this->DataOf(c), this->Samples, 1, packed->As<void>(), cells, cells, channel.TupleBytes);
      array.Data = packed->As<void>();
      array.Owner = packed;
      lattice.HiddenCells =
        channel.IsGhostFlags ? HiddenAmong(array, BlankCellBits) : lattice.HiddenCells;
    }
  }
  view.Dataset = std::move(lattice);
  return view;
}

} // namespace fastcontour
