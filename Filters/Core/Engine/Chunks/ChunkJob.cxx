// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkJob.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// Appends values to a message. MessageReader has the same method, so one function serves both.
struct MessageWriter
{
  void Bytes(const void* bytes, Id count)
  {
    const Id at = Size(this->Words);
    this->Words.resize(at + CeilDiv(count, 8));
    std::copy_n(
      static_cast<const char*>(bytes), count, reinterpret_cast<char*>(this->Words.data() + at));
  }

  Message Words;
};

struct MessageReader
{
  void Bytes(void* bytes, Id count)
  {
    if (CeilDiv(count, 8) > Size(this->Words) - this->Next)
    {
      throw InputError("A worker's message is cut short: use one release of FastContour on all.");
    }
    std::copy_n(reinterpret_cast<const char*>(this->Words.data() + this->Next), count,
      static_cast<char*>(bytes));
    this->Next += CeilDiv(count, 8);
  }

  const Message& Words;
  Id Next = 0;
};

///@{
/// Each of these writes its argument to a MessageWriter, or reads it from a MessageReader.
template <typename Stream, typename T>
void Transfer(Stream& stream, T& value)
{
  static_assert(std::is_trivially_copyable_v<T>);
  stream.Bytes(&value, sizeof(T));
}

template <typename Stream, typename T>
void TransferSize(Stream& stream, std::vector<T>& items)
{
  Id count = Size(items);
  Transfer(stream, count);
  items.resize(count);
}

template <typename Stream, typename T>
void Transfer(Stream& stream, std::vector<T>& items)
{
  TransferSize(stream, items);
  stream.Bytes(items.data(), Size(items) * Id{ sizeof(T) });
}

template <typename Stream>
void TransferBuffer(Stream& stream, Buffer& buffer, Id bytes)
{
  bool exists = static_cast<bool>(buffer);
  Transfer(stream, exists);
  if (exists)
  {
    buffer = buffer ? std::move(buffer) : Buffer(bytes);
    stream.Bytes(buffer.As<void>(), bytes);
  }
}

template <typename Stream>
void TransferJob(Stream& stream, ChunkJob& job)
{
  Transfer(stream, job.Chunk);
  Transfer(stream, job.Cut);
  Transfer(stream, job.Needs);
  Transfer(stream, job.Boxes);
  Transfer(stream, job.HasCaps);
  Transfer(stream, job.RegionNumbers);
  Transfer(stream, job.RegionOrigins);
  Transfer(stream, job.LabelId);
  Transfer(stream, job.IsDraft);
}

template <typename Stream>
void TransferResult(Stream& stream, Result& result, const BlockInput& whole)
{
  Surface& surface = result.Geometry;
  Transfer(stream, surface.Options.DoublePoints);
  Transfer(stream, surface.WideIds);
  Transfer(stream, surface.PointCount);
  Transfer(stream, result.PlaneNormal);
  std::vector<double> error(result.ReductionError ? 1 : 0, result.ReductionError.value_or(0));
  Transfer(stream, error);
  result.ReductionError = error.empty() ? std::nullopt : std::optional(error.front());
  const Id idBytes = surface.WideIds ? 8 : 4;
  Id primitives = 0;
  for (int kind = 0; kind < 3; ++kind)
  {
    Primitives& cells = surface.Cells[kind];
    Transfer(stream, cells.Count);
    TransferBuffer(stream, cells.Offsets, (cells.Count + 1) * idBytes);
    TransferBuffer(stream, cells.Connectivity, ConnectivityLength(surface, kind) * idBytes);
    primitives += cells.Count;
  }
  for (const bool ofPrimitives : { false, true })
  {
    std::vector<CarriedArray>& arrays = ofPrimitives ? result.OnCells : result.OnPoints;
    TransferSize(stream, arrays);
    for (CarriedArray& array : arrays)
    {
      Transfer(stream, array.Source);
    }
    for (const auto [values, itemBytes] : ColumnsOf(result, whole, ofPrimitives))
    {
      TransferBuffer(stream, *values, (ofPrimitives ? primitives : surface.PointCount) * itemBytes);
    }
  }
}

template <typename Stream>
void TransferAnswer(Stream& stream, ChunkAnswer& answer, const BlockInput& whole)
{
  TransferResult(stream, answer.Output, whole);
  Transfer(stream, answer.Border);
  Transfer(stream, answer.Regions);
  Transfer(stream, answer.Totals);
  Transfer(stream, answer.Counts.Mins);
  Transfer(stream, answer.Counts.Maxs);
  Transfer(stream, answer.Counts.Extent);
  Transfer(stream, answer.Labels);
  Transfer(stream, answer.VisitedCells);
}
///@}

} // namespace

void CellTally::Add(const std::vector<double>& values, const Interval& range, Id cells)
{
  if (!range.IsEmpty())
  {
    const auto firstAbove = [&](double end)
    { return std::upper_bound(values.begin(), values.end(), end) - values.begin(); };
    this->Mins.resize(values.size() + 1);
    this->Maxs.resize(values.size() + 1);
    this->Mins[firstAbove(range.Min)] += cells;
    this->Maxs[firstAbove(range.Max)] += cells;
    this->Extent.Grow(range);
  }
}

void CellTally::Merge(const CellTally& other)
{
  this->Mins.resize(std::max(this->Mins.size(), other.Mins.size()));
  this->Maxs.resize(this->Mins.size());
  for (Id i = 0; i < Size(other.Mins); ++i)
  {
    this->Mins[i] += other.Mins[i];
    this->Maxs[i] += other.Maxs[i];
  }
  this->Extent.Grow(other.Extent);
}

Id ConnectivityLength(const Surface& surface, int kind)
{
  const Primitives& cells = surface.Cells[kind];
  return cells.Offsets ? IdArray{ cells.Offsets.As<void>(), surface.WideIds }[cells.Count]
                       : cells.Count * (kind + 1);
}

Message PackJob(const ChunkJob& job)
{
  MessageWriter writer;
  ChunkJob copy = job;
  TransferJob(writer, copy);
  return std::move(writer.Words);
}

ChunkJob UnpackJob(const Message& message)
{
  MessageReader reader{ message };
  ChunkJob job;
  TransferJob(reader, job);
  return job;
}

Message PackAnswer(ChunkAnswer answer, const BlockInput& whole)
{
  MessageWriter writer;
  TransferAnswer(writer, answer, whole);
  return std::move(writer.Words);
}

ChunkAnswer UnpackAnswer(const Message& message, const BlockInput& whole)
{
  MessageReader reader{ message };
  ChunkAnswer answer;
  TransferAnswer(reader, answer, whole);
  return answer;
}

} // namespace fastcontour
