// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_AmrBlocks_h
#define fastcontour_AmrBlocks_h

#include "Core/Base/Ranks.h"
#include "Core/Engine/Options.h"
#include "Core/Grid/Refined/BlockSeams.h"

/**
 * @file
 * Turns each block of an AMR dataset into two that the kernels can take: a lattice of its samples,
 * and its seam. Together, those of all blocks and ranks are one conforming grid.
 */

namespace fastcontour
{

/// The bit in the ghost flags of a lattice's sample that says that a seam may have it too.
constexpr std::uint8_t OnSeamBit = 1;

/// What is kept for one of this rank's blocks. It holds no pointer into the input.
struct AmrBlock
{
  Id Position; // in the input
  Id Number;   // in the Levels
  std::vector<CellKind> Kinds;
  std::shared_ptr<const Seam> Mesh;
  std::vector<Id> SeamSamples; // for each point of the seam, the lattice's sample there, or -1

  ///@{
  /// These change with the values.
  BlockInput SeamInput;
  Array SampleFlags;
  std::optional<Array> CellFlags; // for point data
  std::optional<Array> Gradients; // at the points of the seam, in 3D
  std::vector<Id> Carried;        // positions among the block's point arrays

  /// Each of those at the samples, unless the block's own array will do.
  std::vector<std::optional<Array>> CarriedCopies;
  ///@}
};

/// Keeps the stand-ins for this rank's blocks. Their cells last for as long as the blocks of all
/// ranks keep their places.
class AmrBlocks
{
public:
  /**
   * Brings all up to date. `scalars` is what ChooseArrays gave. Returns false if the blocks are not
   * all images, and so cannot be stitched. Every rank must call it.
   */
  bool Update(const Input& input, const std::vector<const Array*>& scalars, const Options& options,
    Ranks& ranks, Executor& executor);

  /// Returns the lattice and then the seam of each of Own.
  Input StandIns(const Input& input, const std::vector<const Array*>& scalars, int component) const;

  /// Returns the position of a sample of a block's lattice, exactly as the seams have it.
  Vec3 PositionOf(const AmrBlock& block, Id sample) const;

  /// Returns a cell of the block that overlaps a cell of its lattice.
  Id CellUnder(const AmrBlock& block, Id cell) const;

  std::size_t MemorySize() const;

  std::optional<Levels> Grid; // none if no rank has a block
  bool IsCellData = false;
  std::vector<AmrBlock> Own;

private:
  /// Returns the number of samples along each axis of a block.
  Index3 SamplesOf(const AmrBlock& block) const;

  /// Returns the sample of a block's lattice that is a point of its seam, or -1 if none is.
  Id SampleAt(const AmrBlock& block, Id point) const;

  /// Describes a block's lattice of samples, with no carried arrays.
  BlockInput DescribeLattice(
    const AmrBlock& block, const BlockInput& source, const Array& scalars, int component) const;

  /// Sets a block's SampleFlags and CellFlags.
  void Flag(AmrBlock& block, const BlockInput& source) const;

  /// Sets all that changes with the values.
  void ReadValues(const Input& input, const std::vector<const Array*>& scalars,
    const Options& options, Ranks& ranks, Executor& executor);

  std::uint64_t Layout = 0; // a hash of all that the seams' cells follow from
};

} // namespace fastcontour

#endif
