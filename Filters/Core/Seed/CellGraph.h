// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellGraph_h
#define fastcontour_CellGraph_h

#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Store/Records.h"

/**
 * @file
 * The adjacency of a mesh's cells: which cell lies across each facet, and which cells lie round
 * each point. Seeds are chosen with it, and surfaces are propagated through it.
 */

namespace fastcontour
{

/// Names a cell of a mesh: its cluster * 1024 + its place.
using CellRef = std::uint32_t;

constexpr CellRef NoCell = ~CellRef{ 0 };

constexpr CellRef RefOf(Id cluster, int place)
{
  return static_cast<CellRef>(cluster * Cluster::MaxCells + place);
}

constexpr Id ClusterOf(CellRef cell)
{
  return cell / Cluster::MaxCells;
}

constexpr int PlaceOf(CellRef cell)
{
  return static_cast<int>(cell % Cluster::MaxCells);
}

/// Returns the cell's position in Clusters::CellIds, for arrays with an entry for each cell.
inline Id NumberOf(const Clusters& clusters, CellRef cell)
{
  return clusters.All[ClusterOf(cell)].FirstCell + PlaceOf(cell);
}

/// The point ids of a linear cell, in the order of its corners.
struct CellPoints
{
  CellPoints(const Clusters& clusters, CellRef cell)
  {
    clusters.ForEachPoint(clusters.All[ClusterOf(cell)], PlaceOf(cell),
      [this](std::uint32_t point) { this->Points[this->Count++] = point; });
  }

  const std::uint32_t* begin() const { return this->Points.data(); }
  const std::uint32_t* end() const { return this->Points.data() + this->Count; }

  /// Returns a bit for each corner that is `point`. A collapsed cell may have several.
  unsigned CornersAt(Id point) const
  {
    unsigned corners = 0;
    for (int c = 0; c < this->Count; ++c)
    {
      corners |= (this->Points[c] == point) << c;
    }
    return corners;
  }

  std::array<std::uint32_t, 8> Points;
  int Count = 0;
};

/// Lists the cells round each point of a mesh, like vtkCellLinks.
class PointLinks
{
public:
  PointLinks(const Clusters& clusters, Id pointCount, Executor& executor);

  /// Returns the cells that have a point, each once and in ascending order.
  Range<const CellRef> Around(Id point) const
  {
    return { this->Cells.data() + this->Starts[point],
      this->Cells.data() + this->Starts[point + 1] };
  }

private:
  std::vector<Id> Starts;
  std::vector<CellRef> Cells;
};

/// A facet as one cell has it, waiting to be matched with its other side.
struct FacetSide
{
  std::uint64_t Name; // the sum of its points' hashes, and so the same from both sides
  CellRef Cell;
  CellRef* Across; // where to write the cell on the other side
};

/**
 * Which cell lies across each facet. Two facets match if they have the same points. A facet with
 * no match, as where a mesh does not conform, counts as boundary.
 */
struct CellGraph
{
  CellGraph() = default;
  /// Throws InputError if there are too many clusters for a CellRef.
  CellGraph(const Mesh& mesh, Executor& executor);

  /// Sets Starts, and returns the size that Neighbours must have.
  Id PlaceClusters(const Clusters& clusters);

  /// Calls `visit(points, across)` for each facet of a general cell, with the facet's point ids and
  /// the cell across it, or NoCell.
  template <typename Visit>
  void ForEachGeneralFacet(const Clusters& clusters, CellRef cell, Visit&& visit) const
  {
    const Id general = clusters.All[ClusterOf(cell)].FirstCorner + PlaceOf(cell);
    for (Id facet = this->GeneralStarts[general]; facet < this->GeneralStarts[general + 1]; ++facet)
    {
      visit(Range<const std::uint32_t>{ this->FacetPoints.data() + this->FacetStarts[facet],
              this->FacetPoints.data() + this->FacetStarts[facet + 1] },
        this->GeneralNeighbours[facet]);
    }
  }

  /// Returns the cells across a linear cell's facets, in the order of FacetsOf, with NoCell on the
  /// boundary.
  const CellRef* Across(const Clusters& clusters, CellRef cell) const
  {
    const Id cluster = ClusterOf(cell);
    return this->Neighbours.data() + this->Starts[cluster] +
      PlaceOf(cell) * FacetsOf(clusters.All[cluster].Kind).size();
  }

  std::size_t MemorySize() const
  {
    return Bytes(this->Starts, this->Neighbours, this->GeneralStarts, this->GeneralNeighbours,
      this->FacetStarts, this->FacetPoints);
  }

  std::vector<Id> Starts;          // where each cluster's cells start in Neighbours
  std::vector<CellRef> Neighbours; // the cell across each facet of each linear cell

private:
  /// Records the facets of the general cells, and appends each to the list for its cluster.
  void ListGeneralFacets(
    const Mesh& mesh, Id clustersPerList, std::vector<std::vector<FacetSide>>& lists);

  std::vector<Id> GeneralStarts{ 0 };     // the number of each general cell's first facet
  std::vector<CellRef> GeneralNeighbours; // the cell across each of those facets
  std::vector<Id> FacetStarts{ 0 };       // where each of them starts in FacetPoints
  std::vector<std::uint32_t> FacetPoints; // the point ids in order round each of them
};

/// Returns the range of the values at the points of a facet, whose cell must be present.
inline Interval RangeOfFacet(const Mesh& mesh, Range<const std::uint32_t> points)
{
  Interval range;
  for (const std::uint32_t point : points)
  {
    range.Grow(mesh.Values.At(point));
  }
  return range;
}

/// Returns, for each of Clusters::CellIds, 1 if the cell is present, and 0 if it is hidden or has a
/// point that is hidden or not finite.
std::vector<std::uint8_t> PresentCells(const Mesh& mesh, Executor& executor);

///@{
/// Writes or reads the graph's section of a saved index, which holds only the neighbours of linear
/// cells. The reader throws BadFile.
void Write(RecordWriter& writer, const CellGraph& graph);
CellGraph ReadGraph(RecordReader& reader, const Clusters& clusters, Executor& executor);
///@}

} // namespace fastcontour

#endif
