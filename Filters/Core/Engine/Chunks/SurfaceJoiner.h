// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SurfaceJoiner_h
#define fastcontour_SurfaceJoiner_h

#include "Core/Engine/Chunks/ChunkBorders.h"

namespace fastcontour
{

/**
 * Appends the surfaces of chunks to one whole surface, with their shared points merged.
 *
 * It takes each batch while that is still in the processor's cache, and so cannot know the whole's
 * size. It reserves what the jobs so far suggest, with room to spare: pages that are never touched
 * cost nothing.
 */
class SurfaceJoiner
{
public:
  /// `empty` is from EmptyChunkSurface, and `whole` describes the arrays that it carries.
  SurfaceJoiner(Result empty, const BlockInput& whole);

  /// Appends some surfaces. `share` is the fraction of all jobs that have then been appended.
  void Append(std::vector<ChunkAnswer>& answers, const std::vector<Renumbering>& numberings,
    double share, Executor& executor);

  /// Returns the whole surface, with 64-bit ids.
  Result Take() { return std::move(this->Joined); }

private:
  /// The things that the surface's arrays have an item for.
  enum Items
  {
    OfPoints,
    OfPrimitives,
    OfCorners
  };
  using Counts = std::array<Id, 3>; // by Items

  /// Returns those of the joined surface's arrays that have an item for each of `items`.
  std::vector<ResultColumn> Columns(int items);

  /// Makes sure that the arrays have room for `needed` items.
  void Reserve(const Counts& needed, double share);

  /// Copies one surface to the arrays, from the items `first` on.
  void Copy(Result& part, const Renumbering& numbering, const Counts& first);

  Result Joined;
  const BlockInput& Whole;
  int Kind = 2; // of the primitives, of which a lattice gives only one
  Counts Used{};
  Counts Room{};
  Id UncheckedBytes = 0; // appended since the system was last asked how much memory is left
};

} // namespace fastcontour

#endif
