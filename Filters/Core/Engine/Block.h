// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Block_h
#define fastcontour_Block_h

#include "Core/Engine/CacheLayer.h"
#include "Core/Grid/Boundary/Boundary.h"
#include "Core/Grid/Boundary/ReferencePlane.h"
#include "Core/Search/CellCounts.h"
#include "Core/Search/GroupIndex.h"
#include "Core/Seed/CellGraph.h"

namespace fastcontour
{

class ViewIndex;

/// What is kept for a mesh's cells.
struct CellsEntry
{
  Clusters Topology;
  std::uint64_t Order = 0; // a hash of the cells' order, which depends on where the points were
  bool HasHulls = false;   // whether the faces of some cell follow from where its points are
  bool HasOnlyCrossedCells = false;       // see FirstUpdates
  std::shared_ptr<const CellGraph> Graph; // only for the methods that propagate

  std::size_t MemorySize() const
  {
    return this->Topology.MemorySize() + (this->Graph ? this->Graph->MemorySize() : 0);
  }
};

/// What is kept for a mesh's cells of Shape::General, which also depends on their degrees.
struct GeneralCellsEntry
{
  std::shared_ptr<const GeneralCells> Cells;
  std::shared_ptr<const CellGraph> Graph; // of the whole mesh, in place of CellsEntry's

  std::size_t MemorySize() const
  {
    return this->Cells->MemorySize() + (this->Graph ? this->Graph->MemorySize() : 0);
  }
};

/// What is kept for the points of a mesh or a curvilinear grid.
struct PointsEntry
{
  MeshGeometry Geometry;
  std::optional<Array> Copy;        // if the points are not contiguous floats or doubles
  std::vector<std::uint8_t> Broken; // for each point, whether it is not finite; empty if none is
  std::shared_ptr<const FacetList> Hull; // for caps, while the values leave no hole in the mesh

  std::size_t MemorySize() const
  {
    return this->Geometry.MemorySize() + (this->Copy ? this->Copy->Bytes() : 0) +
      Bytes(this->Broken) + (this->Hull ? this->Hull->MemorySize() : 0);
  }
};

/// What is kept for one component of an array on one grid.
struct ValuesEntry
{
  std::optional<Array> Copy;         // of a cell array, or if the layout allows no view
  std::vector<std::uint8_t> Missing; // hidden and broken points together, if some are broken
  std::uint8_t PointFlags = 0;       // every bit that some point's ghost flags have
  std::uint8_t CellFlags = 0;
  std::shared_ptr<Index> Selector;
  std::shared_ptr<ViewIndex> ForCameras; // the same as Selector, for the view-dependent method
  std::string SelectorName;
  bool HasSeeds = false;
  bool IsBuildCounted = false; // whether a stand-in for the same data has counted as its build
  std::string SavedAs;         // the file that Selector was last checked against
  std::optional<CellCounts> Counts;
  std::optional<SpanIndex> Groups;     // for the closest region, if Selector looks at single cells
  std::optional<GroupBoxes> Boxes;     // for the closest region
  std::optional<Boundary> Facets;      // for caps
  std::optional<ReferencePlane> Plane; // for capped or measured isolines

  std::size_t MemorySize() const
  {
    return (this->Copy ? this->Copy->Bytes() : 0) + Bytes(this->Missing) +
      (this->Selector ? this->Selector->MemorySize() : 0) +
      (this->Counts ? this->Counts->MemorySize() : 0) +
      (this->Groups ? this->Groups->MemorySize() : 0) +
      (this->Boxes ? this->Boxes->MemorySize() : 0) +
      (this->Facets ? this->Facets->MemorySize() : 0) +
      (this->Plane ? Bytes(this->Plane->Backwards) : 0);
  }
};

class SavedIndex;

/// One block of the input with what is kept for it, ready for the kernels. It lasts for one update.
struct Block
{
  const BlockInput& Input;
  const Array& Scalars;
  int Component;
  Grid Dataset;
  Array Weights; // what Mesh::Weights views
  Hidden Ghosts; // the cells of other ranks, if there are any
  std::shared_ptr<CacheLayer<CellsEntry>::Entry> Cells;          // null for a lattice
  std::shared_ptr<CacheLayer<GeneralCellsEntry>::Entry> General; // null if all cells are linear
  std::shared_ptr<CacheLayer<PointsEntry>::Entry> Points; // null for an image or a rectilinear grid
  std::shared_ptr<CacheLayer<ValuesEntry>::Entry> Cached;
  std::shared_ptr<SavedIndex> Saved; // null unless indices are saved
  bool HasNewTopology = false;       // whether this update had to pack its cells into clusters

  /// The view, with the cells of other ranks hidden.
  Grid OwnCells() const;

  ///@{
  /// Each is built on first use.
  const CellCounts& Counts(Executor& executor) const; // of OwnCells
  const Boundary& GetBoundary(Executor& executor) const;
  const ReferencePlane& GetPlane() const; // of its 2D cells
  ///@}
};

} // namespace fastcontour

#endif
