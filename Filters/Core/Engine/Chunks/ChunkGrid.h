// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkGrid_h
#define fastcontour_ChunkGrid_h

#include "Core/Base/IndexBox.h"

/**
 * @file
 * Divides the samples of a lattice into chunks, and shares its cells out among those.
 *
 * A cell and its normals need the samples from one before it to two after it. So a chunk is given
 * the cells from two before its first sample to three before its end, and needs only itself and
 * three layers of the chunks *before* it. Those layers are its halo. In any order that runs along
 * the axes, they have just been read.
 */

namespace fastcontour
{

/// How many layers of samples a chunk needs from the chunks before it.
constexpr Id HaloLayers = 3;

/// A set of the eight chunks that end at one chunk. Bit k stands for the one that lies a step back
/// along each axis whose bit is set in k, so bit 0 is the chunk itself.
using Neighbours = unsigned;

/// A box of one chunk's cells that all need the same chunks.
struct CellBox
{
  IndexBox Cells;
  Neighbours Needs;
};

/// Returns the cells whose corners lie in a box of samples: one layer, where that has one.
IndexBox CellsAmong(IndexBox samples);

/// The chunks of a lattice, numbered with x fastest. Indices count from the lattice's first sample.
class ChunkGrid
{
public:
  /// For each axis, the first sample of each chunk and then the number of samples.
  using Cuts = std::array<std::vector<Id>, 3>;

  /// Follows a source's own chunks. Neighbours are joined where they are too thin to give a halo,
  /// or so many that their index would be large. Throws InputError unless `cuts` ascend from 0.
  explicit ChunkGrid(Cuts cuts);

  /// Returns chunks of `edges` samples along each axis, as far as `size` has room for them.
  static ChunkGrid Even(const Index3& size, const Index3& edges);

  /// Returns chunks that suit a source that has none of its own, and is stored row after row.
  static ChunkGrid ForRows(const Index3& size);

  /// Returns the chunks of every `step`-th sample. Each is made from whole chunks of this grid.
  ChunkGrid Subsampled(Id step) const;

  const Cuts& GetCuts() const { return this->Starts; }

  /// Returns the number of chunks along each axis.
  Index3 Counts() const;
  Id Count() const { return IndexBox{ {}, this->Counts() }.Volume(); }

  /// Returns how many axes have more than one sample.
  int Dimension() const;

  IndexBox AllSamples() const;
  IndexBox AllCells() const { return CellsAmong(this->AllSamples()); }

  /// Returns the samples of a box of chunks.
  IndexBox SamplesOf(const IndexBox& chunks) const;
  IndexBox SamplesOf(Id chunk) const { return this->SamplesOf(IndexBox::Of(this->PlaceOf(chunk))); }

  /// Returns a chunk's samples together with its halo.
  IndexBox PaddedSamplesOf(Id chunk) const
  {
    return this->SamplesOf(chunk).Grown(HaloLayers, 0).Within(this->AllSamples());
  }

  /// Returns the cells that a chunk contours.
  IndexBox CellsOf(Id chunk) const;

  /// Returns those cells as up to eight boxes: along each axis, those that reach into the chunk
  /// before, and the rest.
  std::vector<CellBox> CellBoxesOf(Id chunk) const;

  /// Returns the box of the chunks that hold some of `samples`, which must not be empty.
  IndexBox ChunksOver(const IndexBox& samples) const;

  Index3 PlaceOf(Id chunk) const { return Unflatten(chunk, this->Counts()); }

  /// Returns the chunk that `bit` of Neighbours stands for, or -1 if there is none.
  Id NeighbourOf(Id chunk, int bit) const;

  /// Returns the number of samples in the largest chunk, with its halo.
  Id MostPaddedSamples() const;

private:
  Cuts Starts;
};

/// Returns the indices i for which `step` * i lies in `fine`.
IndexBox CoarseBox(const IndexBox& fine, Id step);

/// Returns the least box that holds `step` * i for each i in `coarse`.
IndexBox FineBox(const IndexBox& coarse, Id step);

} // namespace fastcontour

#endif
