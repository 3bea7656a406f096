// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SeamArrays_h
#define fastcontour_SeamArrays_h

#include "Core/Base/Ranks.h"
#include "Core/Engine/Input.h"
#include "Core/Grid/Refined/Seam.h"

/**
 * @file
 * Gives the points of seams their values, from the blocks of this rank and of others, and describes
 * a seam as a block that the engine can contour.
 */

namespace fastcontour
{

/// One array that the points of seams are to have.
struct SeamChannel
{
  ScalarType Type;
  int Components;
  Role Use;

  /// Writes the tuple at a probe in one of this rank's blocks. Several threads call it at once.
  std::function<void(Id block, const Probe& probe, void* tuple)> Read;
};

/**
 * Returns an array of each channel for each of the seams. `ownBlocks` gives, for each block that a
 * probe may name, the number to call Read with, or -1 if another rank has the block. Every rank
 * must call it, and those that have seams must give the same channels.
 */
std::vector<std::vector<Array>> ReadChannels(const std::vector<const Seam*>& seams,
  const std::vector<SeamChannel>& channels, const std::vector<Id>& ownBlocks, Ranks& ranks,
  Executor& executor);

/// The arrays on one side of a block, with the one that is contoured.
struct ArrayOffer
{
  const std::vector<Array>* Arrays;
  const Array* Contoured;
};

/**
 * Returns, for each offer, the positions of the arrays that can be carried across seams, in an
 * order that all ranks agree on. Those are the arrays of numbers that every block of every rank
 * has, with the same name, type and components. Every rank must call it.
 */
std::vector<std::vector<Id>> AgreeOnArrays(const std::vector<ArrayOffer>& offers, Ranks& ranks);

/// Returns an array that owns `values`, and whose stamp follows from them.
Array StampedByContent(Array values);

/// Describes a seam as a mesh that stands in for `source`, with no arrays yet. `stamp` must change
/// when the seam does.
BlockInput DescribeSeam(const std::shared_ptr<const Seam>& seam, int dimension,
  const BlockInput& source, std::uint64_t stamp);

/// Returns the bytes of a seam, and of the arrays of the block that describes it.
std::size_t MemorySizeOf(const Seam& seam, const BlockInput& described);

} // namespace fastcontour

#endif
