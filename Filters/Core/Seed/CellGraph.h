// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellGraph_h
#define fastcontour_CellGraph_h

#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Store/Records.h"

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

/// The cell's position in Clusters::CellIds, for arrays with an entry for each cell.
inline Id NumberOf(const Clusters& clusters, CellRef cell)
{
  return clusters.All[ClusterOf(cell)].FirstCell + PlaceOf(cell);
}

/// The points of a cell of a linear shape.
struct CellPoints
{
  CellPoints(const Clusters& clusters, CellRef cell)
  {
    clusters.ForEachPoint(clusters.All[ClusterOf(cell)], PlaceOf(cell),
      [this](std::uint32_t point) { this->Points[this->Count++] = point; });
  }

  const std::uint32_t* begin() const { return this->Points.data(); }
  const std::uint32_t* end() const { return this->Points.data() + this->Count; }

  /// A bit for each corner that is `point`.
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

/// The cells around each point, in ascending order.
class PointLinks
{
public:
  PointLinks(const Clusters& clusters, Id pointCount, Executor& executor);

  Range<const CellRef> Around(Id point) const
  {
    return { this->Cells.data() + this->Starts[point],
      this->Cells.data() + this->Starts[point + 1] };
  }

private:
  std::vector<Id> Starts;
  std::vector<CellRef> Cells;
};

/// A facet of one cell. Its name is the sum of its points' hashes, and so the same from both sides.
struct FacetSide
{
  std::uint64_t Name;
  CellRef Cell;
  CellRef* Across;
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

  /// Calls `visit(points, across)` for each facet of a cell of Shape::General.
  template <typename Visit>
  void ForEachGeneralFacet(const Clusters& clusters, CellRef cell, Visit&& visit) const
  {
    const Id other = clusters.All[ClusterOf(cell)].FirstCorner + PlaceOf(cell);
    for (Id facet = this->GeneralStarts[other]; facet < this->GeneralStarts[other + 1]; ++facet)
    {
      visit(Range<const std::uint32_t>{ this->FacetPoints.data() + this->FacetStarts[facet],
              this->FacetPoints.data() + this->FacetStarts[facet + 1] },
        this->GeneralNeighbours[facet]);
    }
  }

  /// For a linear cell: one for each of FacetsOf; NoCell on the boundary.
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

  std::vector<Id> Starts; // of each cluster, in Neighbours
  std::vector<CellRef> Neighbours;

private:
  void ListGeneralFacets(
    const Mesh& mesh, Id clustersPerList, std::vector<std::vector<FacetSide>>& lists);

  std::vector<Id> GeneralStarts{ 0 }; // of each other cell, among the facets of those
  std::vector<CellRef> GeneralNeighbours;
  std::vector<Id> FacetStarts{ 0 };
  std::vector<std::uint32_t> FacetPoints; // in turn round each
};

/// The values of the points of a facet of a cell that is present.
inline Interval RangeOfFacet(const Mesh& mesh, Range<const std::uint32_t> points)
{
  Interval range;
  for (const std::uint32_t point : points)
  {
    range.Grow(mesh.Values.At(point));
  }
  return range;
}

/// For each of Clusters::CellIds: 1 if the cell is neither hidden nor has a hole.
std::vector<std::uint8_t> PresentCells(const Mesh& mesh, Executor& executor);

///@{
/// Its section of a saved index. The reader throws BadFile.
void Write(RecordWriter& writer, const CellGraph& graph);
CellGraph ReadGraph(RecordReader& reader, const Clusters& clusters, Executor& executor);
///@}

} // namespace fastcontour

#endif
