// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkIndex.h"

#include "Core/Base/Bits.h"
#include "Core/Base/Hash.h"
#include "Core/Grid/Lattice/BrickRanges.h"

#include <cstring>

namespace fastcontour
{
namespace
{

constexpr int ZoneCount = 27;
constexpr Index3 ZonesPerAxis{ 3, 3, 3 };

/// The places in a record, in words.
enum RecordField
{
  HashWord,
  HolesWord,
  FirstRangeWord
};

Id RecordWordsFor(ScalarType type)
{
  return FirstRangeWord + CeilDiv(2 * ZoneCount * SizeOf(type), 8);
}

/// Returns the samples of one zone of a chunk of that size. The middle of a thin chunk is empty.
IndexBox SamplesOfZone(const Index3& zone, const Index3& size)
{
  IndexBox box{};
  for (int a = 0; a < 3; ++a)
  {
    box.Begin[a] = Index3{ 0, 1, size[a] - 2 }[zone[a]];
    box.End[a] = Index3{ 2, size[a] - 1, size[a] }[zone[a]];
  }
  return box.Within({ {}, size });
}

/// Returns the fewest zones that hold the part of `samples` that lies in `chunk`.
IndexBox ZonesOver(const IndexBox& samples, const IndexBox& chunk)
{
  const IndexBox common = samples.Within(chunk);
  IndexBox zones{};
  for (int a = 0; a < 3; ++a)
  {
    const bool isAtStart = common.End[a] <= chunk.Begin[a] + 2;
    const bool isAtEnd = !isAtStart && common.Begin[a] >= chunk.End[a] - 2;
    zones.Begin[a] = isAtEnd ? 2 : (isAtStart || common.Begin[a] == chunk.Begin[a] ? 0 : 1);
    zones.End[a] = isAtStart ? 1 : (isAtEnd || common.End[a] == chunk.End[a] ? 3 : 2);
  }
  return zones;
}

/// Returns one channel of ghost flags for the samples of a chunk, with only the bits that hide
/// something. It is empty if none does.
std::vector<std::uint8_t> HidingFlags(
  const ChunkSource& source, const IndexBox& samples, const ChunkData& data, Channel::Kind side)
{
  for (Id c = 0; c < Size(source.Channels); ++c)
  {
    const Channel& channel = source.Channels[c];
    if (channel.IsGhostFlags && channel.Holds == side && data.Channels[c])
    {
      std::vector<std::uint8_t> flags(samples.Volume());
      CopyBox(data.Channels[c], data.BoxOf(channel), 1, flags.data(), samples, samples, 1);
      const std::uint8_t bits = side == Channel::Kind::CellArray ? BlankCellBits : HiddenPointBit;
      std::uint8_t any = 0;
      for (std::uint8_t& flag : flags)
      {
        any |= flag &= bits;
      }
      if (any != 0)
      {
        return flags;
      }
    }
  }
  return {};
}

/// Does as ColumnRanges does, but leaves out the samples whose flag in `hidden` is not 0.
bool VisibleColumnRanges(const Lattice& chunk, const std::vector<std::uint8_t>& hidden,
  const IndexBox& rows, std::vector<Interval>& ranges)
{
  std::vector<double> values(chunk.Dimensions[0]);
  ranges.assign(values.size(), {});
  bool areAllVisible = true;
  rows.ForEach(
    [&](const Index3& first)
    {
      chunk.ReadRow(chunk.SampleId(first), values.data());
      const std::uint8_t* flags = &hidden[Flatten(first, chunk.Dimensions)];
      for (Id x = 0; x < Size(values); ++x)
      {
        const bool isVisible = flags[x] == 0 && std::isfinite(values[x]);
        ranges[x].Grow(isVisible ? Interval{ values[x], values[x] } : Interval{});
        areAllVisible &= isVisible;
      }
    });
  return areAllVisible;
}

/// Writes a zone's range to a record, as two T. An empty one gets the type's limits, crossed.
template <typename T>
void PutRange(const Interval& range, Id zone, std::uint64_t* record)
{
  const std::array<T, 2> ends = range.IsEmpty()
    ? std::array{ std::numeric_limits<T>::max(), std::numeric_limits<T>::lowest() }
    : std::array{ static_cast<T>(range.Min), static_cast<T>(range.Max) };
  std::memcpy(
    reinterpret_cast<char*>(record + FirstRangeWord) + zone * sizeof(ends), &ends, sizeof(ends));
}

template <typename T>
Interval GetRange(const std::uint64_t* record, Id zone)
{
  std::array<T, 2> ends{};
  std::memcpy(&ends, reinterpret_cast<const char*>(record + FirstRangeWord) + zone * sizeof(ends),
    sizeof(ends));
  return { RoundDown(ends[0]), RoundDown(ends[1]) };
}

} // namespace

std::uint64_t HashChunk(const ChunkSource& source, Id chunk, const ChunkData& data)
{
  Executor serial;
  const IndexBox samples = source.Chunks.SamplesOf(chunk);
  const Id bytes = SizeOf(source.Type());
  const Id layerBytes = samples.Size()[0] * samples.Size()[1] * bytes;
  const bool hasGaps = samples.Size()[0] < data.Samples.Size()[0];
  std::vector<char> packed(hasGaps ? layerBytes : 0);
  std::uint64_t hash = 0;
  for (IndexBox layer = samples; layer.Begin[2] < samples.End[2]; ++layer.Begin[2])
  {
    layer.End[2] = layer.Begin[2] + 1;
    const auto* values = static_cast<const char*>(data.Channels.front());
    if (hasGaps)
    {
      CopyBox(values, data.Samples, 1, packed.data(), layer, layer, bytes);
    }
    values = hasGaps ? packed.data() : values + data.Samples.OffsetOf(layer.Begin) * bytes;
    hash = HashNumber(hash) + HashBytes(values, layerBytes, serial);
  }
  for (const Channel::Kind side : { Channel::Kind::PointArray, Channel::Kind::CellArray })
  {
    const std::vector<std::uint8_t> flags = HidingFlags(source, samples, data, side);
    hash = HashNumber(hash) + (flags.empty() ? 0 : HashBytes(flags.data(), Size(flags), serial));
  }
  return hash;
}

void CheckChunk(const ChunkSource& source, Id chunk, const ChunkData& data, std::uint64_t hash)
{
  if (HashChunk(source, chunk, data) != hash)
  {
    throw ChunkError(source.NameOf(source.Chunks.SamplesOf(chunk)) +
        " has changed since it was indexed, or is missing or damaged: restore it, or index the "
        "data again.",
      true);
  }
}

Message RecordChunk(const ChunkSource& source, Id chunk, const ChunkData& data)
{
  const IndexBox samples = source.Chunks.SamplesOf(chunk);
  const Index3 held = data.Samples.Size();
  Lattice view;
  view.Values = { data.Channels.front(), source.Type(), data.Samples.Volume() };
  view.Dimensions = samples.Size();
  view.FirstId = data.Samples.OffsetOf(samples.Begin);
  view.Strides = { 1, held[0], held[0] * held[1] };
  const std::vector<std::uint8_t> hidden =
    HidingFlags(source, samples, data, Channel::Kind::PointArray);
  const bool hidesCells = !HidingFlags(source, samples, data, Channel::Kind::CellArray).empty();

  Message record(RecordWordsFor(source.Type()));
  record[HashWord] = HashChunk(source, chunk, data);
  std::vector<Interval> columns;
  bool hasHoles = false;
  IndexBox{ {}, ZonesPerAxis }.ForEach(
    [&](const Index3& zone)
    {
      const IndexBox box = SamplesOfZone(zone, view.Dimensions);
      if (zone[0] == 0) // the three zones along x share their rows
      {
        const IndexBox rows{ box.Begin, { 1, box.End[1], box.End[2] } };
        hasHoles = !(hidden.empty() ? ColumnRanges(view, rows, columns)
                                    : VisibleColumnRanges(view, hidden, rows, columns));
      }
      Interval range;
      for (Id x = box.Begin[0]; x < box.End[0]; ++x)
      {
        range.Grow(columns[x].IsEmpty() ? Interval{} : columns[x]);
      }
      const Id number = Flatten(zone, ZonesPerAxis);
      record[HolesWord] |= std::uint64_t{ hasHoles || hidesCells } << number;
      view.Values.Dispatch(
        [&](auto typed) { PutRange<ValueOf<decltype(typed)>>(range, number, record.data()); });
    });
  return record;
}

ChunkIndex::ChunkIndex(const ChunkSource& source)
  : Source(source)
  , Stride(RecordWordsFor(source.Type()))
  , Records(source.Chunks.Count() * this->Stride)
{
}

void ChunkIndex::Store(Id chunk, const std::uint64_t* record)
{
  std::copy_n(record, this->Stride, &this->Records[chunk * this->Stride]);
}

SampleRange ChunkIndex::RangeOf(const IndexBox& samples) const
{
  const ChunkGrid& grid = this->Source.Chunks;
  SampleRange range;
  Field{ nullptr, this->Source.Type() }.Dispatch(
    [&](auto typed)
    {
      grid.ChunksOver(samples).ForEach(
        [&](const Index3& place)
        {
          const std::uint64_t* record =
            &this->Records[Flatten(place, grid.Counts()) * this->Stride];
          ZonesOver(samples, grid.SamplesOf(IndexBox::Of(place)))
            .ForEach(
              [&](const Index3& zone)
              {
                const Id number = Flatten(zone, ZonesPerAxis);
                range.Values.Grow(GetRange<ValueOf<decltype(typed)>>(record, number));
                range.HasHoles |= (record[HolesWord] >> number & 1) != 0;
              });
        });
    });
  return range;
}

void ChunkIndex::Read(RecordReader& reader)
{
  std::vector<std::uint64_t> records = reader.Read<std::uint64_t>();
  Expect(records.size() == this->Records.size());
  this->Records = std::move(records);
}

} // namespace fastcontour
