// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Clusters_h
#define fastcontour_Clusters_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Cells/CellList.h"

namespace fastcontour
{

/// Nearby cells of one shape. They have at most 256 points, so that a byte names a corner.
struct Cluster
{
  static constexpr int MaxPoints = 256;
  static constexpr int MaxCells = 1024;

  Shape Kind;
  int CellCount;
  int PointCount; // 0 for Shape::General, whose cells list their own points
  Id FirstCell;   // in CellIds
  Id FirstPoint;  // in Points, Shared, OnBorder and Exposed
  Id FirstCorner; // in Corners; for Shape::General, in GeneralEnds
};

/**
 * A mesh's cells, regrouped along a space-filling curve. It depends on the points' positions for
 * speed alone, so it stays valid when they move.
 */
struct Clusters
{
  /// Throws InputError for a cell that is malformed.
  static Clusters Build(const CellList& cells, const Coordinates& points, Executor& executor);

  /// From entries as OrderCells gives them. For `bands`, see MarkBorders.
  static Clusters Build(const CellList& cells, Range<const std::uint64_t> entries,
    const std::uint8_t* bands, Executor& executor);

  std::vector<Cluster> All;
  std::vector<std::uint32_t> CellIds; // in the host's numbering
  std::vector<std::uint8_t> Corners;  // positions among the cluster's points
  std::vector<std::uint32_t> Points;
  std::vector<std::uint8_t> Shared; // whether another cluster has the point too
  std::vector<Id> GeneralEnds{ 0 }; // in GeneralPoints
  std::vector<std::uint32_t> GeneralPoints;
  std::vector<std::uint8_t> OnBorder; // whether another district has the point too
  std::vector<std::uint8_t> Exposed; // whether it is on a facet of one cell alone: the boundary, or
  // where the mesh does not conform, as at hanging nodes

  /// A district is a run of clusters, which one thread cuts and stitches.
  static constexpr Id SubdomainSize = 128;

  /**
   * Sets Shared, OnBorder and Exposed, which follow from the rest. With a band for each point, only
   * the facets that reach into two bands count, since the cells beyond the others may be left out.
   */
  void MarkBorders(Id pointCount, Executor& executor, const std::uint8_t* bands = nullptr);

  Id GeneralCount() const { return Size(this->GeneralEnds) - 1; }

  /// The host's id of one of the cells of Shape::General, which come last.
  Id GeneralId(Id other) const
  {
    return this->CellIds[Size(this->CellIds) - this->GeneralCount() + other];
  }

  Range<const std::uint32_t> NodesOf(Id other) const
  {
    return { this->GeneralPoints.data() + this->GeneralEnds[other],
      this->GeneralPoints.data() + this->GeneralEnds[other + 1] };
  }

  /// Calls `visit(point)` for each point of the cell at `place`, in order.
  template <typename Visit>
  void ForEachPoint(const Cluster& cluster, int place, Visit&& visit) const
  {
    if (cluster.Kind == Shape::General)
    {
      const Range<const std::uint32_t> nodes = this->NodesOf(cluster.FirstCorner + place);
      std::for_each(nodes.begin(), nodes.end(), visit);
      return;
    }
    const Id count = CornerCount(cluster.Kind);
    const std::uint8_t* corners = &this->Corners[cluster.FirstCorner + place * count];
    for (Id c = 0; c < count; ++c)
    {
      visit(this->Points[cluster.FirstPoint + corners[c]]);
    }
  }

  std::size_t MemorySize() const
  {
    return Bytes(this->All, this->CellIds, this->Corners, this->Points, this->Shared,
      this->GeneralEnds, this->GeneralPoints, this->OnBorder, this->Exposed);
  }
};

} // namespace fastcontour

#endif
