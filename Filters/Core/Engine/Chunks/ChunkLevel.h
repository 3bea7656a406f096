// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkLevel_h
#define fastcontour_ChunkLevel_h

#include "Core/Engine/Chunks/ChunkSource.h"
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

/// A chunked source at one SampleStep: the lattice of every n-th sample, with its own chunks.
struct ChunkLevel
{
  /// The source must outlive the level.
  ChunkLevel(const ChunkSource& source, Id step);

  /// Returns the geometry of a box of this level's samples.
  LatticeInput GeometryOf(const IndexBox& samples) const;

  /// Returns the box of the source's chunks that hold some samples of this level.
  IndexBox SourceChunksOver(const IndexBox& samples) const
  {
    return this->Source.Chunks.ChunksOver(FineBox(samples, this->Step));
  }

  /// Returns whether a box of the source's chunks has any sample of this level.
  bool UsesSourceChunks(const IndexBox& chunks) const
  {
    return !CoarseBox(this->Source.Chunks.SamplesOf(chunks), this->Step).IsEmpty();
  }

  const ChunkSource& Source;
  const Id Step;
  const ChunkGrid Chunks;

private:
  Lattice Whole; // with no values, and with its axes in the source's order
};

} // namespace fastcontour

#endif
