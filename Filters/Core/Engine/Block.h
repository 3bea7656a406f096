// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Block_h
#define fastcontour_Block_h

#include "Core/Engine/CacheLayer.h"
#include "Core/Grid/Boundary/Boundary.h"
#include "Core/Grid/Boundary/ReferencePlane.h"
#include "Core/Grid/Lattice/Subsampling.h"
#include "Core/Search/CellCounts.h"
#include "Core/Search/GroupIndex.h"
#include "Core/Seed/CellGraph.h"

/**
 * @file
 * Defines what the Cache keeps for a block in each of its layers, and Block, which brings those
 * entries together with a view of the input for the length of one update.
 */

namespace fastcontour
{

class ViewIndex;

/// Holds what the cache computes from a mesh's cells.
struct CellsEntry
{
  Clusters Topology;
  std::uint64_t Order = 0; // a hash of the cells' order, which depends on where the points were
  bool HasConvexPointSets =
    false; // whether a cell is a convex point set, whose faces depend on the points
  bool HasOnlyCrossedCells = false;       // see FirstUpdates
  std::shared_ptr<const CellGraph> Graph; // only for the methods that propagate

  std::size_t MemorySize() const
  {
    return this->Topology.MemorySize() + (this->Graph ? this->Graph->MemorySize() : 0);
  }
};

/// Holds what the cache computes from a mesh's general cells, which also depends on their degrees.
struct GeneralCellsEntry
{
  std::shared_ptr<const GeneralCells> Cells;
  std::shared_ptr<const CellGraph> Graph; // of the whole mesh, in place of CellsEntry's

  std::size_t MemorySize() const
  {
    return this->Cells->MemorySize() + (this->Graph ? this->Graph->MemorySize() : 0);
  }
};

/// Holds what the cache computes from the points of a mesh or a curvilinear grid.
struct PointsEntry
{
  MeshGeometry Geometry;
  std::optional<Array> Copy;        // if the points are not contiguous floats or doubles
  std::vector<std::uint8_t> Broken; // for each point, whether it is not finite; empty if none is

  /// The open facets of a mesh, for caps. They serve for any values that leave no hole in the mesh.
  std::shared_ptr<const FacetList> OpenFacets;

  std::size_t MemorySize() const
  {
    return this->Geometry.MemorySize() + (this->Copy ? this->Copy->Bytes() : 0) +
      Bytes(this->Broken) + (this->OpenFacets ? this->OpenFacets->MemorySize() : 0);
  }
};

/// Holds what the cache computes from one component of an array on one grid, above all its index.
struct ValuesEntry
{
  std::optional<Array> Copy; // the samples, for a cell array or a layout that allows no view
  std::vector<std::uint8_t> Missing; // flags hidden and non-finite points; empty if all are finite
  std::uint8_t PointFlags = 0;       // every bit that some point's ghost flags have
  std::uint8_t CellFlags = 0;        // every bit that some cell's ghost flags have
  std::shared_ptr<Index> Selector;   // the index; null until RequireIndex makes it
  std::shared_ptr<ViewIndex> ForCameras; // the same as Selector, for the view-dependent method
  std::string SelectorName;              // the kind of Selector, as NameOf gives it
  bool HasSeeds = false;                 // whether Selector propagates from seeds
  bool IsBuildCounted = false; // whether a CrossedCellIndex has counted as Selector's build
  std::string SavedAs;         // the file that Selector was last checked against
  std::optional<CellCounts> Counts;
  std::optional<SpanIndex> Groups;     // for the closest region, if Selector looks at single cells
  std::optional<GroupBoxes> Boxes;     // for the closest region
  std::optional<Boundary> Facets;      // for caps
  std::optional<ReferencePlane> Plane; // for capped or measured isolines

  /// An entry like this for each way in which the lattice has been subsampled. They are small, and
  /// stay for as long as this one does.
  std::map<Subsampling, std::shared_ptr<CacheEntry<ValuesEntry>>> Subsampled;

  /// In one of those entries, the ghost flags of the coarse cells, if there are any.
  std::vector<std::uint8_t> CoarseFlags;

  /// Returns the bytes that this entry takes, with those of Subsampled.
  std::size_t MemorySize() const;
};

class SavedIndex;

/// One block of the input with what is kept for it, ready for the kernels. It lasts for one update.
struct Block
{
  const BlockInput& Input;
  const Array& Scalars;
  int Component;
  Grid Dataset;  // the view of the block that indices and kernels read
  Array Weights; // keeps alive what Mesh::Weights views
  Hidden Ghosts; // flags the ghost cells, if there are any
  std::shared_ptr<CacheLayer<CellsEntry>::Entry> Cells;          // null for a lattice
  std::shared_ptr<CacheLayer<GeneralCellsEntry>::Entry> General; // null if all cells are linear
  std::shared_ptr<CacheLayer<PointsEntry>::Entry> Points; // null for an image or a rectilinear grid
  std::shared_ptr<CacheLayer<ValuesEntry>::Entry> Cached; // the layer of the values, with the index
  std::shared_ptr<SavedIndex> Saved;                      // null unless indices are saved
  std::optional<Subsampling> Sampling{}; // set if Dataset is a view of only some of the samples
  bool HasNewTopology = false;           // whether this update had to pack its cells into clusters

  /// Returns the id in the input of one of Dataset's cells.
  Id InputCell(Id cell) const { return this->Sampling ? this->Sampling->FineCell(cell) : cell; }

  /// Returns a copy of Dataset in which the ghost cells are hidden.
  Grid OwnCells() const;

  /// Returns the counts of the cells that are not ghosts, and builds them on first use.
  const CellCounts& Counts(Executor& executor) const;

  /// Returns the facets that may get caps, and finds them on first use.
  const Boundary& GetBoundary(Executor& executor) const;

  /// Returns the plane of the block's 2D cells. It is kept if the block has Points, and is
  /// otherwise worked out on each call.
  const ReferencePlane& GetPlane() const;
};

} // namespace fastcontour

#endif
