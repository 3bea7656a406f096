// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkSource.h"

#include "Core/Engine/Checks.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// Leaves an array its description alone, and gives it that many tuples.
void ForgetNumbers(Array& array, Id count)
{
  array.Count = count;
  array.Data = nullptr;
  array.Columns.clear();
  array.Series.reset();
  array.Fetch = nullptr;
  array.Owner = nullptr;
}

Id TupleBytesOf(const Array& array)
{
  return array.Components * SizeOf(*array.Type);
}

/// Copies `count` tuples that lie `step` tuples apart in `from`. `bytes` may be a constant.
template <typename ByteCount>
void CopySpaced(const char* from, Id step, char* to, Id count, ByteCount bytes)
{
  for (Id i = 0; i < count; ++i)
  {
    std::memcpy(to + i * bytes, from + i * step * bytes, bytes);
  }
}

void CopyRow(const char* from, Id step, char* to, Id count, Id bytes)
{
  switch (step == 1 ? 0 : bytes)
  {
    case 0:
      std::memcpy(to, from, count * bytes);
      break;
    case 1:
      CopySpaced(from, step, to, count, std::integral_constant<Id, 1>());
      break;
    case 2:
      CopySpaced(from, step, to, count, std::integral_constant<Id, 2>());
      break;
    case 4:
      CopySpaced(from, step, to, count, std::integral_constant<Id, 4>());
      break;
    default:
      CopySpaced(from, step, to, count, bytes);
  }
}

} // namespace

ChunkSource::ChunkSource(BlockInput whole, const ArrayChoice& choice, ChunkGrid chunks)
  : Whole(std::move(whole))
  , Chunks(std::move(chunks))
  , Component(choice.Component)
{
  BlockInput& block = this->Whole;
  if (!block.Lattice || block.Lattice->Dimensions != this->Chunks.AllSamples().End)
  {
    throw InputError("Only a structured grid can be read in chunks, and they must cover it.");
  }
  block.PointCount = this->Chunks.AllSamples().Volume();
  block.CellCount = this->Chunks.AllCells().Volume();
  CheckLattice(block);
  for (const bool onCells : { false, true })
  {
    for (Array& array : onCells ? block.CellArrays : block.PointArrays)
    {
      ForgetNumbers(array, onCells ? block.CellCount : block.PointCount);
    }
  }

  const Input input{ block };
  const Array* chosen = ChooseArrays(input, choice).front();
  this->IsOnCells = chosen->IsOnCells;
  const Id place = chosen - (this->IsOnCells ? input[0].CellArrays : input[0].PointArrays).data();
  this->Channels.push_back({ Channel::Kind::Values, place, SizeOf(*chosen->Type), false });
  if (block.Points)
  {
    ForgetNumbers(*block.Points, block.PointCount);
    block.Points->Type =
      block.Points->Type == ScalarType::Float32 ? ScalarType::Float32 : ScalarType::Float64;
    this->Channels.push_back({ Channel::Kind::Points, 0, TupleBytesOf(*block.Points), false });
  }
  for (const bool onCells : { false, true })
  {
    std::vector<Array>& arrays = onCells ? block.CellArrays : block.PointArrays;
    for (Id i = 0; i < Size(arrays); ++i)
    {
      Array& array = arrays[i];
      const bool isGhostFlags = &array == FindGhosts(block, onCells) && array.Components == 1;
      if (&array == &this->Scalars() || !array.Type || array.HoldsBits ||
        (array.Use == Role::Ghosts && !isGhostFlags))
      {
        array.Use = Role::Ids; // which are not carried
      }
      if (array.Use != Role::Ids)
      {
        this->Channels.push_back({ onCells ? Channel::Kind::CellArray : Channel::Kind::PointArray,
          i, TupleBytesOf(array), isGhostFlags });
      }
    }
  }
}

Id ChunkSource::SampleBytes() const
{
  Id bytes = 0;
  for (const Channel& channel : this->Channels)
  {
    bytes += channel.TupleBytes;
  }
  return bytes;
}

ChunkRequest ChunkSource::RequestFor(const IndexBox& chunks, bool isForIndex) const
{
  const IndexBox samples = this->Chunks.SamplesOf(chunks);
  return { samples, samples.Within(this->Chunks.AllCells()), isForIndex };
}

std::string ChunkSource::NameOf(const IndexBox& samples) const
{
  if (this->Name)
  {
    return this->Name(samples);
  }
  std::string name = "The chunk of extent";
  for (int a = 0; a < 3; ++a)
  {
    const auto first = static_cast<Id>(this->Whole.Lattice->First[a]);
    name += " " + std::to_string(first + samples.Begin[a]);
    name += " " + std::to_string(first + samples.End[a] - 1);
  }
  return name;
}

void CopyBox(const void* from, const IndexBox& fromBox, Id step, void* to, const IndexBox& toBox,
  const IndexBox& region, Id tupleBytes)
{
  const IndexBox box = region.Within(toBox).Within(CoarseBox(fromBox, step));
  if (box.IsEmpty())
  {
    return;
  }
  const Id count = box.Size()[0];
  const Id fromPitch = step * fromBox.Size()[0] * tupleBytes;
  const Id toPitch = toBox.Size()[0] * tupleBytes;
  for (Index3 first = box.Begin; first[2] < box.End[2]; ++first[2])
  {
    Id source =
      fromBox.OffsetOf({ step * first[0], step * first[1], step * first[2] }) * tupleBytes;
    Id target = toBox.OffsetOf(first) * tupleBytes;
    for (Id y = box.Begin[1]; y < box.End[1]; ++y, source += fromPitch, target += toPitch)
    {
      char* row = static_cast<char*>(to) + target;
      from ? CopyRow(static_cast<const char*>(from) + source, step, row, count, tupleBytes)
           : void(std::memset(row, 0, count * tupleBytes));
    }
  }
}

} // namespace fastcontour
