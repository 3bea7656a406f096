// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Overview_h
#define fastcontour_Overview_h

#include "Core/Engine/Chunks/ChunkLevel.h"
#include "Core/Store/Records.h"

namespace fastcontour
{

/**
 * Holds every n-th sample of a chunked volume in memory. It is gathered while the index is built,
 * and gives a user interface its previews and its spectrum without any reading.
 */
class Overview
{
public:
  static constexpr Id MostSamples = Id{ 1 } << 21;

  /// Returns the step of the overview that a source gets, or 1 if it gets none: if it is small, or
  /// if its values alone do not give its surface.
  static Id StepFor(const ChunkSource& source);

  /// Makes room for the samples. The source must outlive the overview.
  explicit Overview(const ChunkSource& source);

  /// Copies one chunk's samples from `data`. Any thread may call it.
  void Add(Id chunk, const ChunkData& data);

  /// Appends a chunk's samples to a message, for another rank.
  void Pack(Id chunk, Message& message) const;

  /// Takes a chunk's samples from what Pack wrote, and returns the end of that.
  const std::uint64_t* Unpack(Id chunk, const std::uint64_t* words);

  void Write(RecordWriter& writer) const { writer.Write(this->Samples); }

  /// Reads what Write wrote. Throws BadFile.
  void Read(RecordReader& reader);

  /// Returns the overview as an engine's input, with the contoured array alone, on its points.
  Input AsInput() const;

  std::size_t MemorySize() const { return Bytes(this->Samples); }

  const ChunkLevel Level;

private:
  /// Returns the overview's samples that lie in one of the source's chunks.
  IndexBox BoxOf(Id chunk) const;

  const Id SampleBytes;
  std::vector<char> Samples;
};

} // namespace fastcontour

#endif
