// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/Overview.h"

namespace fastcontour
{

Id Overview::StepFor(const ChunkSource& source)
{
  const bool hasFlags = std::any_of(source.Channels.begin(), source.Channels.end(),
    [](const Channel& channel) { return channel.IsGhostFlags; });
  Id step = 1;
  while (!hasFlags && !source.Whole.Points &&
    CoarseBox(source.Chunks.AllSamples(), step).Volume() > MostSamples)
  {
    ++step;
  }
  return step;
}

Overview::Overview(const ChunkSource& source)
  : Level(source, StepFor(source))
  , SampleBytes(SizeOf(source.Type()))
  , Samples(this->Level.Chunks.AllSamples().Volume() * this->SampleBytes)
{
}

IndexBox Overview::BoxOf(Id chunk) const
{
  return CoarseBox(this->Level.Source.Chunks.SamplesOf(chunk), this->Level.Step);
}

void Overview::Add(Id chunk, const ChunkData& data)
{
  CopyBox(data.Channels.front(), data.Samples, this->Level.Step, this->Samples.data(),
    this->Level.Chunks.AllSamples(), this->BoxOf(chunk), this->SampleBytes);
}

void Overview::Pack(Id chunk, Message& message) const
{
  const IndexBox box = this->BoxOf(chunk);
  const Id first = Size(message);
  message.resize(first + CeilDiv(box.Volume() * this->SampleBytes, 8));
  CopyBox(this->Samples.data(), this->Level.Chunks.AllSamples(), 1, message.data() + first, box,
    box, this->SampleBytes);
}

const std::uint64_t* Overview::Unpack(Id chunk, const std::uint64_t* words)
{
  const IndexBox box = this->BoxOf(chunk);
  CopyBox(
    words, box, 1, this->Samples.data(), this->Level.Chunks.AllSamples(), box, this->SampleBytes);
  return words + CeilDiv(box.Volume() * this->SampleBytes, 8);
}

void Overview::Read(RecordReader& reader)
{
  std::vector<char> samples = reader.Read<char>();
  Expect(samples.size() == this->Samples.size());
  this->Samples = std::move(samples);
}

Input Overview::AsInput() const
{
  const ChunkGrid& grid = this->Level.Chunks;
  BlockInput block;
  block.PointCount = grid.AllSamples().Volume();
  block.CellCount = grid.AllCells().Volume();
  block.Lattice =
    ChunkLevel(this->Level.Source, this->Level.Step).GeometryOf(grid.AllSamples()); // as it is now
  block.Stamp = 1; // the samples never change
  Array& values = block.PointArrays.emplace_back();
  values.Type = this->Level.Source.Type();
  values.Count = block.PointCount;
  values.Data = this->Samples.data();
  values.IsActive = true;
  return { block };
}

} // namespace fastcontour
