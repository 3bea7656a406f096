// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/SurfaceJoiner.h"

#include "Core/Base/NonTemporal.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// The system is asked whether memory is running out each time that this much has been filled.
constexpr Id BytesPerCheck = Id{ 64 } << 20;

/// Gathers short runs of bytes, and writes them out past the cache in long ones.
class StagedWriter
{
public:
  explicit StagedWriter(char* to)
    : To(to)
  {
  }

  ~StagedWriter() { StreamBytes(this->To, this->Staged.data(), this->Count); }

  void Write(const char* from, Id bytes)
  {
    if (this->Count + bytes > Size(this->Staged))
    {
      StreamBytes(this->To, this->Staged.data(), this->Count);
      this->To += std::exchange(this->Count, 0);
    }
    if (bytes > Size(this->Staged))
    {
      StreamBytes(std::exchange(this->To, this->To + bytes), from, bytes);
      return;
    }
    std::memcpy(this->Staged.data() + this->Count, from, bytes);
    this->Count += bytes;
  }

private:
  char* To;
  Id Count = 0;
  std::array<char, 8192> Staged;
};

} // namespace

SurfaceJoiner::SurfaceJoiner(Result empty, const BlockInput& whole)
  : Joined(std::move(empty))
  , Whole(whole)
{
  Surface& surface = this->Joined.Geometry;
  surface.WideIds = surface.IsLarge = true;
  for (Primitives& cells : surface.Cells)
  {
    cells.Offsets = Buffer();
  }
}

std::vector<ResultColumn> SurfaceJoiner::Columns(int items)
{
  Primitives& cells = this->Joined.Geometry.Cells[this->Kind];
  if (items == OfCorners)
  {
    return { { &cells.Connectivity, sizeof(Id) } };
  }
  std::vector<ResultColumn> columns = ColumnsOf(this->Joined, this->Whole, items == OfPrimitives);
  if (items == OfPrimitives)
  {
    columns.push_back({ &cells.Offsets, sizeof(Id) });
  }
  return columns;
}

void SurfaceJoiner::Reserve(const Counts& needed, double share)
{
  for (const int items : { OfPoints, OfPrimitives, OfCorners })
  {
    const bool grows = needed[items] > this->Room[items];
    const auto expected = static_cast<Id>(static_cast<double>(needed[items]) / share);
    const Id most =
      grows ? static_cast<Id>(std::min<std::size_t>(AvailableMemory() / 64, INT64_MAX)) : 0;
    const Id room =
      share == 1 ? needed[items] : std::max(std::min(3 * expected, most), needed[items] * 5 / 4);
    for (const auto [values, itemBytes] : this->Columns(items))
    {
      if (*values && grows)
      {
        RequireMemory(needed[items] * itemBytes);
        Buffer larger((room + 1) * itemBytes); // offsets have one more
        const Id kept =
          this->Used[items] + (values == &this->Joined.Geometry.Cells[this->Kind].Offsets);
        std::memcpy(larger.As<void>(), values->As<void>(), kept * itemBytes);
        *values = std::move(larger);
      }
      this->UncheckedBytes += *values ? (needed[items] - this->Used[items]) * itemBytes : 0;
    }
    this->Room[items] = grows ? room : this->Room[items];
  }
  if (this->UncheckedBytes > BytesPerCheck)
  {
    RequireMemory(std::exchange(this->UncheckedBytes, 0) + BytesPerCheck);
  }
}

void SurfaceJoiner::Append(std::vector<ChunkAnswer>& answers,
  const std::vector<Renumbering>& numberings, double share, Executor& executor)
{
  std::vector<Counts> firsts;
  Counts next = this->Used;
  for (Id i = 0; i < Size(answers); ++i)
  {
    const Surface& part = answers[i].Output.Geometry;
    for (int kind = 0; kind < 3; ++kind)
    {
      this->Kind = part.Cells[kind].Count > 0 ? kind : this->Kind;
    }
    const Primitives& cells = part.Cells[this->Kind];
    this->Joined.PlaneNormal =
      cells.Count > 0 ? answers[i].Output.PlaneNormal : this->Joined.PlaneNormal;
    if (Buffer& offsets = this->Joined.Geometry.Cells[this->Kind].Offsets;
        cells.Count > 0 && cells.Offsets && !offsets)
    {
      offsets = Buffer::Of<Id>(1);
      *offsets.As<Id>() = 0;
    }
    firsts.push_back(std::exchange(next,
      { next[OfPoints] + numberings[i].NewPoints(), next[OfPrimitives] + cells.Count,
        next[OfCorners] + ConnectivityLength(part, this->Kind) }));
  }
  this->Reserve(next, share);
  executor.For(Size(answers),
    [&](Id i)
    {
      this->Copy(answers[i].Output, numberings[i], firsts[i]);
      hwy::FlushStream();
      answers[i].Output = {};
    });
  this->Used = next;
  this->Joined.Geometry.PointCount = next[OfPoints];
  this->Joined.Geometry.Cells[this->Kind].Count = next[OfPrimitives];
}

void SurfaceJoiner::Copy(Result& part, const Renumbering& numbering, const Counts& first)
{
  const Surface& surface = part.Geometry;
  const Primitives& cells = surface.Cells[this->Kind];
  if (cells.Count == 0)
  {
    return;
  }
  for (const int items : { OfPoints, OfPrimitives })
  {
    const std::vector<ResultColumn> targets = this->Columns(items);
    const std::vector<ResultColumn> sources = ColumnsOf(part, this->Whole, items == OfPrimitives);
    for (Id c = 0; c < Size(sources); ++c)
    {
      if (const Id bytes = sources[c].ItemBytes; *targets[c].Values)
      {
        StagedWriter writer(targets[c].Values->As<char>() + first[items] * bytes);
        const auto copy = [&, from = sources[c].Values->As<char>()](Id item, Id /*id*/, Id count)
        { writer.Write(from + item * bytes, count * bytes); };
        items == OfPoints ? numbering.ForEachNewRun(copy) : copy(0, 0, cells.Count);
      }
    }
  }

  const Primitives& joined = this->Joined.Geometry.Cells[this->Kind];
  const Buffer table = numbering.Ids();
  surface.WithIdType(
    [&](auto zero)
    {
      CopyRenumbered(cells.Connectivity.As<decltype(zero)>(),
        joined.Connectivity.As<Id>() + first[OfCorners], ConnectivityLength(surface, this->Kind),
        table.As<Id>(), true);
      for (Id i = 1; cells.Offsets && i <= cells.Count; ++i)
      {
        joined.Offsets.As<Id>()[first[OfPrimitives] + i] =
          first[OfCorners] + cells.Offsets.As<decltype(zero)>()[i];
      }
    });
}

} // namespace fastcontour
