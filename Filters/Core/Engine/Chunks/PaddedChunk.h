// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PaddedChunk_h
#define fastcontour_PaddedChunk_h

#include "Core/Engine/Chunks/ChunkLevel.h"
#include "Core/Grid/Field/Interval.h"
#include "Core/Search/LabelIndex.h"

#include <mutex>

/**
 * @file
 * Holds one chunk in memory together with its halo, as a small lattice that the kernel can cut.
 */

namespace fastcontour
{

/// Owns the memory of a chunk. A cache holds thousands, too many for the pool behind Buffer.
class ChunkMemory
{
public:
  /// Allocates uninitialised memory. Throws std::bad_alloc if it cannot.
  explicit ChunkMemory(Id bytes);
  ~ChunkMemory();
  ChunkMemory(const ChunkMemory&) = delete;
  void operator=(const ChunkMemory&) = delete;

  const Id ByteCount;
  char* const Data;
};

/// A padded chunk as the engine's kernels take it. It views the chunk's memory.
struct ChunkView
{
  /// Returns a box of the level's cells in Dataset's indices, whose axes of one sample come last.
  IndexBox InDataset(const IndexBox& cells) const;

  IndexBox Samples; // in the level's indices
  BlockInput Input; // with the arrays in the places that the source has them
  Grid Dataset;
};

/**
 * Holds each channel of one chunk and of its halo.
 *
 * A part of the halo whose chunk has not been needed repeats the chunk's nearest samples. The cells
 * there are on one side of the isovalue, as those samples are, so they give nothing either way.
 */
class PaddedChunk
{
public:
  /// Returns the bytes that a chunk of `level` takes.
  static Id BytesFor(const ChunkLevel& level, Id chunk);

  /// `memory` must have that many bytes. The level must outlive the chunk.
  PaddedChunk(const ChunkLevel& level, Id chunk, std::unique_ptr<ChunkMemory> memory);

  /// Copies the samples of `data` that lie in `region`, and in the chunk or its halo. `region`
  /// counts in the level's indices.
  void Fill(const ChunkData& data, const IndexBox& region);

  /**
   * Makes the filled chunk ready to be cut, with the true halo from each neighbour in `needs`.
   * `neighbour(bit)` returns one of those, or null if Fill has given its part. Any threads
   * may call this at once, with the same `needs`.
   */
  void Prepare(Neighbours needs, const std::function<const PaddedChunk*(int)>& neighbour);

  /// Returns a view of the chunk with its halo.
  ChunkView View() const;

  /// Returns the ranges of the view's tiles that some isovalue cuts. It needs Prepare.
  const std::vector<Span>& TileSpans() const { return this->Spans; }

  /// Returns the index of the view's labels, which it builds on first use. It needs Prepare, and
  /// any thread may call it.
  LabelIndex& Labels() const;

  const ChunkLevel& Level;
  const Id Number;
  const IndexBox Samples; // with the halo

  /// Holds each channel in turn. Those of cells have a tuple for each sample too.
  std::unique_ptr<ChunkMemory> Memory;

private:
  /// Fills a box of the halo with copies of the chunk's nearest samples.
  void RepeatInto(const IndexBox& halo);

  char* DataOf(Id channel) const { return this->Memory->Data + this->Offsets[channel]; }

  std::vector<Id> Offsets;  // of each channel in Memory
  mutable std::mutex Mutex; // guards the halo, and what follows
  Neighbours TrueHalo = 0;  // the neighbours whose samples the halo has; 0 before Prepare
  std::vector<Span> Spans;
  mutable std::optional<LabelIndex> LabelTiles;
};

} // namespace fastcontour

#endif
