// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkIndex_h
#define fastcontour_ChunkIndex_h

#include "Core/Engine/Chunks/ChunkSource.h"
#include "Core/Grid/Field/Interval.h"
#include "Core/Store/Records.h"

/**
 * @file
 * Keeps the range of values of each chunk, from which the chunks that an isovalue needs are found
 * without reading any.
 *
 * The cells between two chunks take samples from both, and no chunk is read twice. So each chunk
 * has the ranges of 27 zones: along each axis its first two layers, its last two, and all but the
 * outermost. Any box of cells gets its range from the zones that it overlaps, and a neighbour is
 * read only if the surface comes near it.
 */

namespace fastcontour
{

/// What the index knows of a box of samples.
struct SampleRange
{
  Interval Values;       // it holds all that are finite and not hidden, and perhaps more
  bool HasHoles = false; // false if none is hidden or not finite, and none starts a hidden cell
};

/// Returns a hash of those channels of one chunk that are indexed. `data` must hold the chunk.
std::uint64_t HashChunk(const ChunkSource& source, Id chunk, const ChunkData& data);

/// Throws ChunkError unless HashChunk gives `hash`.
void CheckChunk(const ChunkSource& source, Id chunk, const ChunkData& data, std::uint64_t hash);

/// Returns a chunk's record in the index: its hash, a bit for each zone that has holes, and the
/// least and greatest value of each zone, in the samples' own type. `data` must hold the chunk.
Message RecordChunk(const ChunkSource& source, Id chunk, const ChunkData& data);

/// Holds the record of each chunk of a source.
class ChunkIndex
{
public:
  /// Makes room for the records. The source must outlive the index.
  explicit ChunkIndex(const ChunkSource& source);

  /// Returns the length of a result of RecordChunk.
  Id RecordWords() const { return this->Stride; }

  /// Stores a result of RecordChunk. Any thread may call it.
  void Store(Id chunk, const std::uint64_t* record);

  Range<const std::uint64_t> RecordOf(Id chunk) const
  {
    const std::uint64_t* first = &this->Records[chunk * this->Stride];
    return { first, first + this->Stride };
  }

  std::uint64_t HashOf(Id chunk) const { return this->Records[chunk * this->Stride]; }

  /// Returns what is known of a box of samples, which must not be empty.
  SampleRange RangeOf(const IndexBox& samples) const;

  void Write(RecordWriter& writer) const { writer.Write(this->Records); }

  /// Reads what Write wrote. Throws BadFile.
  void Read(RecordReader& reader);

  std::size_t MemorySize() const { return Bytes(this->Records); }

private:
  const ChunkSource& Source;
  Id Stride;
  std::vector<std::uint64_t> Records;
};

} // namespace fastcontour

#endif
