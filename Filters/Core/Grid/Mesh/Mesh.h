// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Mesh_h
#define fastcontour_Mesh_h

#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Mesh/GeneralCells.h"
#include "Core/Grid/Mesh/MeshGeometry.h"

namespace fastcontour
{

/// A view of an unstructured grid or of polydata. A cell is named by its cluster and its place.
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
   * Stock Contour passes over a cell whose nodes are all on one side, even if an extra point on one
   * of its faces is not. That leaves a hole. With this, such a point stays on its nodes' side.
   */
  bool StaysClosed = false;

  Id CellCount() const { return Size(this->Topology->CellIds); }

  /// The cell's id in the host's numbering.
  Id CellId(const Cluster& cluster, int place) const
  {
    return this->Topology->CellIds[cluster.FirstCell + place];
  }

  bool HasCellsOf(int dimension) const;

  /// With the extra points.
  Id PointCount() const { return this->General ? this->General->PointCount() : this->Values.Count; }

  ///@{
  /// Of any point, extra ones too. `terms` is scratch memory.
  Vec3 Position(Id point, std::vector<Term>& terms) const;
  double Value(Id point, double isovalue) const
  {
    return point < this->Values.Count ? this->Values.At(point)
                                      : this->General->ValueOf(point, *this->Topology, this->Values,
                                          this->StaysClosed ? isovalue : NAN);
  }
  ///@}

  ///@{
  /// The value (see RoundDown) of each of some points, or of a cluster's; NaN for one that is
  /// missing.
  void ReadPoints(Range<const std::uint32_t> points, double* values) const;
  void ReadPoints(const Cluster& cluster, double* values) const;
  ///@}

  /// The values of each cell of a cluster; empty for a cell that is hidden or has a hole.
  void CellRanges(const Cluster& cluster, std::vector<Interval>& ranges) const;

  /// Holds all of CellRanges, and is quicker.
  Interval ClusterRange(const Cluster& cluster) const;
};

} // namespace fastcontour

#endif
