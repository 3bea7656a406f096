// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Cache_h
#define fastcontour_Cache_h

#include "Core/Base/Buffer.h"
#include "Core/Engine/Block.h"

namespace fastcontour
{

/**
 * Keeps what has been computed from each block of the input, from one update to the next.
 *
 * It is kept in layers: what follows from a block's cells, from its points, and from its values.
 * Each layer is keyed on its arrays and not on the dataset. So it survives shallow copies, and a
 * new time step on the same mesh redoes only the last layer.
 */
class Cache
{
public:
  /// Call this before the first Attach of each update.
  void BeginUpdate();

  /**
   * Gives a block each of its layers: from memory, from its saved index, or by building it. A block
   * that has Cells already keeps them. Throws InputError for bad input.
   */
  void Attach(Block& block, Hashes& hashes);

  /// Forgets whatever was attached to no block of this update. An update that fails skips this.
  void EndUpdate();

  /// Forgets everything, and returns spare output memory to the system.
  void Clear();

  std::size_t MemorySize() const;

private:
  ///@{
  /// The steps of Attach. With `distrust`, the arrays' contents are compared as well as their
  /// stamps.
  void AttachCells(Block& block, bool distrust, Hashes& hashes);
  void AttachGeneralCells(Block& block, bool distrust, Hashes& hashes);
  void AttachPoints(Block& block, bool distrust, Hashes& hashes);
  void AttachValues(Block& block, bool distrust, Hashes& hashes);
  ///@}

  CacheLayer<CellsEntry> Cells{ true };
  CacheLayer<GeneralCellsEntry> General{ true };
  CacheLayer<PointsEntry> Points{ true };
  CacheLayer<ValuesEntry> Values{ false };

  ///@{
  /// The stamps of the datasets in the last update and in this one. See BlockInput::Stamp.
  std::set<std::uint64_t> StampsBefore;
  std::set<std::uint64_t> StampsNow;
  ///@}
  BufferPoolLease Lease;
};

} // namespace fastcontour

#endif
