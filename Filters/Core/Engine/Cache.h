// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Cache_h
#define fastcontour_Cache_h

#include "Core/Base/Buffer.h"
#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"

namespace fastcontour
{

/**
 * Keeps what has been computed from each block of the input, in layers: for its cells, its
 * points and its values. Each layer is keyed on its arrays and not on the dataset, so it survives
 * shallow copies, and a new time step on the same mesh redoes only the last.
 */
class Cache
{
public:
  /**
   * None for a block that has nothing to contour. Forgets all other blocks, unless it throws.
   *
   * With `mayGlance`, a large mesh that is met for the first time gets only the cells that the
   * options' isovalues cross. Its index pays only if it is asked again, and is finished then.
   */
  std::vector<std::optional<Block>> Open(
    const Input& input, const Options& options, Executor& executor, bool mayGlance = false);

  void Clear();
  std::size_t MemorySize() const;

  Id TopologyBuilds = 0;

private:
  /**
   * Large meshes by their counts of points and cells, which tell one from most others without a
   * look at it. One that was only glanced at has a fingerprint of its values, and the others 0.
   */
  using Meetings = std::multimap<std::pair<Id, Id>, std::uint64_t>;

  void OpenLayers(Block& block, bool distrust, Hashes& hashes);

  /// It may glance for those options, if there are any. Adds the mesh to `met`.
  void OpenLargeMesh(
    Block& block, const Options* glance, bool distrust, Hashes& hashes, Meetings& met);

  /// In place of OpenCells. False if it does not pay.
  bool Glance(Block& block, const Options& options, Executor& executor);

  ///@{
  /// The steps of opening a block. Each finds its layer in memory, or in the file, or builds it.
  void OpenCells(Block& block, bool distrust, Hashes& hashes);
  void OpenGeneralCells(Block& block, bool distrust, Hashes& hashes);
  void OpenPoints(Block& block, bool distrust, Hashes& hashes);
  void OpenValues(Block& block, bool distrust, Hashes& hashes);
  ///@}

  CacheLayer<CellsEntry> Cells{ true };
  CacheLayer<GeneralCellsEntry> General{ true };
  CacheLayer<PointsEntry> Points{ true };
  CacheLayer<ValuesEntry> Values{ false };
  std::set<std::uint64_t> Trusted; // the stamps of the last call's blocks
  Meetings Met;                    // in the last call
  Id Glances = 0;
  BufferPoolLease Lease;
};

} // namespace fastcontour

#endif
