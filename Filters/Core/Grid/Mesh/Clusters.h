// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Clusters_h
#define fastcontour_Clusters_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Cells/CellList.h"

/**
 * @file
 * A copy of a mesh's connectivity, packed into clusters: small groups of nearby cells. Indices
 * select cells by cluster, and the mesh kernel cuts one cluster at a time.
 */

namespace fastcontour
{

/// Nearby cells of one shape. They have at most 256 points, so that a byte names a corner. The
/// cells themselves are in the arrays of Clusters.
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
 * A mesh's cells, regrouped into clusters along a space-filling curve. It depends on the points'
 * positions for speed alone, so it stays valid when they move. Vertices and empty cells are left
 * out.
 *
 * General cells come last. The functions here number them from 0, in that order.
 */
struct Clusters
{
  /// Sorts and packs all the cells of a mesh. Throws InputError for a cell that is malformed.
  static Clusters Build(const CellList& cells, const Coordinates& points, Executor& executor);

  /// Packs just the cells in `entries`, which are as OrderCells returns them. For `bands`, which
  /// may be null, see MarkBorders.
  static Clusters Build(const CellList& cells, Range<const std::uint64_t> entries,
    const std::uint8_t* bands, Executor& executor);

  std::vector<Cluster> All;
  std::vector<std::uint32_t> CellIds; // each cell's id in the host's numbering
  std::vector<std::uint8_t> Corners;  // of each linear cell, as indices of its cluster's points
  std::vector<std::uint32_t> Points;  // the ids of each linear cluster's points
  std::vector<std::uint8_t> Shared;   // for each of Points: whether another cluster has it too
  std::vector<Id> GeneralEnds{ 0 };   // 0, and then where each general cell ends in GeneralPoints
  std::vector<std::uint32_t> GeneralPoints; // the point ids of each general cell

  /// For each of Points: whether another subdomain, or a general cell, has it too.
  std::vector<std::uint8_t> OnBorder;

  /// For each of Points: whether it is on a facet of one cell alone. That is so on the boundary,
  /// and where the mesh does not conform, as at hanging nodes.
  std::vector<std::uint8_t> Exposed;

  /// The number of clusters in a subdomain: a run of them that one thread cuts and stitches.
  static constexpr Id SubdomainSize = 128;

  /**
   * Sets Shared, OnBorder and Exposed, which follow from the other members.
   *
   * `bands` is for clusters that hold only the crossed cells. It gives, for each point, how many of
   * the isovalues the point is inside of. Only a facet that reaches into two bands then counts for
   * Exposed, since the cell beyond any other facet may have been left out.
   */
  void MarkBorders(Id pointCount, Executor& executor, const std::uint8_t* bands = nullptr);

  Id GeneralCount() const { return Size(this->GeneralEnds) - 1; }

  /// Returns the host's id of the general cell with that number.
  Id GeneralId(Id general) const
  {
    return this->CellIds[Size(this->CellIds) - this->GeneralCount() + general];
  }

  /// Returns the point ids of the general cell with that number.
  Range<const std::uint32_t> NodesOf(Id general) const
  {
    return { this->GeneralPoints.data() + this->GeneralEnds[general],
      this->GeneralPoints.data() + this->GeneralEnds[general + 1] };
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
