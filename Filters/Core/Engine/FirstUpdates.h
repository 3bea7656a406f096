// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FirstUpdates_h
#define fastcontour_FirstUpdates_h

#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"

namespace fastcontour
{

/**
 * Decides which meshes get a CrossedCellIndex in place of a whole index.
 *
 * A whole index pays only if the mesh is contoured again. So a large mesh that the last update did
 * not have is indexed for its isovalues alone, and gets its whole index if it comes a second time.
 */
class FirstUpdates
{
public:
  void BeginUpdate() { this->Current.clear(); }

  /**
   * If the block is a large, new mesh and the options allow it, sets its Cells to only those that
   * the isovalues cross. Call this before Cache::Attach.
   */
  void UseCrossedCellsIfNew(Block& block, const Options& options, Executor& executor);

  /**
   * Remembers a block for the next update. Call this after Cache::Attach. A stand-in and the whole
   * index that follows it count as one build, so this marks the second as counted already.
   */
  void Record(Block& block, Hashes& hashes);

  void EndUpdate() { this->Previous = std::move(this->Current); }

  void Clear() { this->Previous.clear(); }

private:
  /**
   * Large meshes by their counts of points and cells, which tell one from most others without
   * reading it. One that had a stand-in maps to the fingerprint of its values, and the others to 0.
   */
  using Meshes = std::multimap<std::pair<Id, Id>, std::uint64_t>;

  Meshes Previous;
  Meshes Current;
  std::uint64_t StandIns = 0; // how many there have been
};

} // namespace fastcontour

#endif
