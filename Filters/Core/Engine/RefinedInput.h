// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RefinedInput_h
#define fastcontour_RefinedInput_h

#include "Core/Engine/AmrSurface.h"
#include "Core/Engine/TreeBlock.h"
#include "Core/Engine/Update.h"

/**
 * @file
 * Replaces AMR blocks and hyper tree grids by *stand-ins*, which are plain lattices and meshes, and
 * turns the stand-ins' surfaces back into one for each block of the input. So the indices, the
 * kernels, caps and regions know nothing of refined grids.
 */

namespace fastcontour
{

/// What the rest of the engine is to work on in place of an input and its options.
struct StandIns
{
  Input Blocks;
  Options Settings;
  std::vector<const Array*> Scalars; // the array to contour in each block of the input itself
};

/// Keeps the stand-ins from one call of the engine to the next.
class RefinedInput
{
public:
  /**
   * Returns the stand-ins, or nothing if the input is to be taken as it is. Every rank must call
   * it. With `isQuery`, one rank may call it alone, and still gets what all built together.
   */
  std::optional<StandIns> Open(const Input& input, const Options& options, bool isQuery,
    Ranks& ranks, Executor& executor, const std::function<void(const std::string&)>& warn);

  /// Returns a result for each block of `input`. `contour` must call ContourBlocks on the stand-ins
  /// that were `opened`. `onEarly` may be null.
  Results Contour(const Input& input, const Options& options, const StandIns& standIns,
    const std::vector<std::optional<Block>>& opened,
    const std::function<Results(const OnSmallResult&)>& contour, const OnEarlyResult& onEarly,
    Executor& executor) const;

  /// Returns the block of the input, and its cell, that a cell of one of the stand-ins overlaps.
  std::pair<Id, Id> SourceOf(Id standIn, Id cell) const;

  std::size_t MemorySize() const;

private:
  /// Brings Amr or Trees up to date.
  void Update(const Input& input, const Options& options, const std::vector<const Array*>& scalars,
    Ranks& ranks, Executor& executor);

  /// Makes the results for stand-ins that are no AMR blocks' name the arrays of `input`.
  void NameInputArrays(const Input& input, const StandIns& standIns, Results& results) const;

  std::optional<AmrBlocks> Amr;
  std::map<Id, TreeBlock> Trees; // by their positions in the input
  std::uint64_t Stamp = 0;       // of this rank's input, when they were last brought up to date
  bool WasAlone = true;          // whether no other rank took part in that
};

} // namespace fastcontour

#endif
