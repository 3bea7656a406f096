// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CrossedCellIndex_h
#define fastcontour_CrossedCellIndex_h

#include "Core/Search/Index.h"

#include <optional>

namespace fastcontour
{

/**
 * A stand-in index for the first update of a large mesh, whose whole index would take longer to
 * build than stock Contour takes to contour it. It knows only the cells that the update's isovalues
 * cross, so it serves for those isovalues alone, and is dropped afterwards.
 */
class CrossedCellIndex : public Index
{
public:
  /**
   * Packs the cells that some of `values` cross into clusters, in the order that they lie in.
   * Returns nothing if that would not pay, or if a cell is malformed or not linear.
   */
  static std::optional<Clusters> ClusterCrossedCells(
    const CellList& cells, const Field& samples, std::vector<double> values, Executor& executor);

  /// Finds the span of each cluster of `grid`, a mesh whose clusters came from ClusterCrossedCells.
  CrossedCellIndex(const Grid& grid, Executor& executor);

  Selection Select(const Grid& grid, double value, Executor& executor) override;

  /// Throws std::logic_error, since an index for some isovalues alone must not be saved.
  void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const override;

  std::size_t MemorySize() const override { return Bytes(this->Spans); }

private:
  std::vector<Span> Spans; // of the clusters. Most are cut, so no search structure would pay
};

} // namespace fastcontour

#endif
