// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Mesh_h
#define fastcontour_Mesh_h

#include "Core/Grid/Interval.h"
#include "Core/Grid/MeshGeometry.h"
#include "Core/Grid/OtherCells.h"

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
  const OtherCells* Others = nullptr; // null if all cells are linear
  Field Weights{}; // of the nodes of rational Bézier cells; with no Data if there are none

  Id CellCount() const { return Size(this->Topology->CellIds); }

  /// The cell's id in the host's numbering.
  Id CellId(const Cluster& cluster, int place) const
  {
    return this->Topology->CellIds[cluster.FirstCell + place];
  }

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
