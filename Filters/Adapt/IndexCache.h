// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IndexCache_h
#define fastcontour_IndexCache_h

#include "Adapt/Leaves.h"
#include "Adapt/Memo.h"
#include "Core/Buffer.h"
#include "Core/Index.h"
#include "Core/Search/CellCounts.h"
#include "Core/Seed/CellGraph.h"
#include "Core/Store/IndexFile.h"

#include <optional>
#include <string>

namespace fastcontour
{

/// What is kept for a mesh's cells.
struct CellsEntry
{
  Clusters Topology;
  std::uint64_t Layout = 0; // names the order of the cells, which depends on where the points were
  std::shared_ptr<const CellGraph> Graph; // only for the filters that propagate

  std::size_t MemorySize() const
  {
    return this->Topology.MemorySize() + (this->Graph ? this->Graph->MemorySize() : 0);
  }
};

/// What is kept for the points of a mesh or a curvilinear grid.
struct PointsEntry
{
  MeshGeometry Geometry;
  std::vector<double> Copy;         // if the points are not contiguous floats or doubles
  std::vector<std::uint8_t> Broken; // for each point, whether it is not finite; empty if none is

  std::size_t MemorySize() const
  {
    return this->Geometry.MemorySize() + Bytes(this->Copy, this->Broken);
  }
};

/// What is kept for one component of an array on one grid.
struct ValuesEntry
{
  vtkSmartPointer<vtkDataArray> Copy; // if the array's layout allows no view
  std::vector<std::uint8_t> Missing;  // hidden and broken points together, if some are broken
  bool HasHiddenPoints = false;
  bool HasHiddenCells = false;
  bool HasGhostCells = false;
  std::unique_ptr<Index> Selector;
  std::string SelectorSettings;
  std::string SavedAs; // the file that Selector was last checked against
  std::optional<CellCounts> Counts;

  std::size_t MemorySize() const;
};

/// One leaf of the input, ready for Core. It lasts for one update.
struct Block
{
  Leaf Source;
  Grid View;
  std::shared_ptr<Memo<ValuesEntry>::Entry> Kept;
  std::shared_ptr<Memo<PointsEntry>::Entry> Points; // null for an image or a rectilinear grid
  std::shared_ptr<Memo<CellsEntry>::Entry> Cells;   // null for a lattice
  std::shared_ptr<IndexFile> File;                  // null unless indices are saved
  Hidden Ghosts;                                    // the cells of other ranks, if there are any

  /// The view, with the cells of other ranks hidden.
  Grid OwnCells() const;

  /// Null for a lattice. Built on first use.
  std::shared_ptr<const CellGraph> Graph(Executor& executor) const;

  /// Of OwnCells. Built on first use.
  const CellCounts& Counts(Executor& executor) const;
};

/**
 * Keeps what a filter has computed from each block of its input, in three layers: for its cells,
 * its points and its values. Each layer is keyed on its arrays and not on the dataset, so it
 * survives shallow copies, and a new time step on the same mesh redoes only the last.
 */
class IndexCache
{
public:
  /**
   * One block for each leaf; none for a leaf that has nothing to contour. Forgets all else, unless
   * it throws. `pathOf` names the file in which to look for what is not in memory.
   */
  std::vector<std::optional<Block>> Open(vtkDataObject* input, const std::vector<Leaf>& leaves,
    Executor& executor, const std::function<std::string(const Leaf&)>& pathOf = {});

  void Clear();
  std::size_t MemorySize() const;

  Id TopologyBuilds = 0;

private:
  std::optional<Block> OpenLeaf(
    const Leaf& leaf, bool distrust, const std::shared_ptr<IndexFile>& file, Executor& executor);

  Memo<CellsEntry> Cells{ true };
  Memo<PointsEntry> Points{ true };
  Memo<ValuesEntry> Values{ false };
  using DataSetStamp = std::pair<vtkMTimeType, vtkMTimeType>; // of the input and of one leaf
  std::set<DataSetStamp> Trusted;                             // the leaves of the last call
  BufferPoolLease Lease;
};

} // namespace fastcontour

#endif
