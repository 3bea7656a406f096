// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Mesh_h
#define fastcontour_Mesh_h

#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Mesh/GeneralCells.h"
#include "Core/Grid/Mesh/MeshGeometry.h"

namespace fastcontour
{

/**
 * A view of an unstructured grid or of polydata, with the scalars at its points and what has been
 * built from its cells. A cell is named by its cluster and its place in that.
 *
 * Point ids from Values.Count on are the extra points of general cells: see GeneralCells.
 */
struct Mesh
{
  Field Values;
  Coordinates Points;
  Hidden HiddenPoints;
  Hidden HiddenCells;
  const Clusters* Topology = nullptr;
  const MeshGeometry* Geometry = nullptr;
  const GeneralCells* General = nullptr; // null if all cells are linear
  Field Weights{}; // of the nodes of rational Bézier cells; with no Data if there are none

  /**
   * Whether an extra point is kept on its nodes' side of the isovalue, when they are all on one
   * side. Stock Contour passes over a cell whose nodes are all on one side, even if an extra point
   * on one of its faces is not, and that leaves a hole in the surface.
   */
  bool StaysClosed = false;

  /// Whether this is a Seam. Its cells are right-handed however twisted they look, and its ids tell
  /// all that is shared.
  bool IsSeam = false;

  /// Returns how many cells the clusters hold, which leaves out vertices and empty cells.
  Id CellCount() const { return Size(this->Topology->CellIds); }

  /// Returns the cell's id in the host's numbering.
  Id CellId(const Cluster& cluster, int place) const
  {
    return this->Topology->CellIds[cluster.FirstCell + place];
  }

  /// Returns whether the mesh has any cells of that dimension.
  bool HasCellsOf(int dimension) const;

  /// Returns the number of points, including the extra points.
  Id PointCount() const { return this->General ? this->General->PointCount() : this->Values.Count; }

  ///@{
  /// Returns the position or the value of any point, extra ones too. `terms` is scratch memory, and
  /// `isovalue` matters only with StaysClosed.
  Vec3 Position(Id point, std::vector<Term>& terms) const;
  double Value(Id point, double isovalue) const
  {
    return point < this->Values.Count ? this->Values.At(point)
                                      : this->General->ValueOf(point, *this->Topology, this->Values,
                                          this->StaysClosed ? isovalue : NAN);
  }
  ///@}

  ///@{
  /// Writes the value (see RoundDown) of each of some points, or of a linear cluster's points. A
  /// point that is hidden or not finite gets NaN.
  void ReadPoints(Range<const std::uint32_t> points, double* values) const;
  void ReadPoints(const Cluster& cluster, double* values) const;
  ///@}

  /// Sets `ranges` to the range of the values at the points of each cell of a cluster. It is empty
  /// for a missing cell: one that is hidden, or has a point that is hidden or not finite.
  void CellRanges(const Cluster& cluster, std::vector<Interval>& ranges) const;

  /// Returns an interval that holds all of a cluster's CellRanges, and is quicker to find.
  Interval ClusterRange(const Cluster& cluster) const;
};

} // namespace fastcontour

#endif
