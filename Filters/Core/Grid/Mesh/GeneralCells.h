// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GeneralCells_h
#define fastcontour_GeneralCells_h

#include "Core/Grid/Cells/Subdivision.h"
#include "Core/Grid/Mesh/Clusters.h"

#include <map>
#include <memory>

/**
 * @file
 * Prepares a mesh's general cells to be cut. Those are the cells with no case table: quadratic,
 * higher-order, polygonal and polyhedral ones.
 */

namespace fastcontour
{

/// Callbacks for what a host knows of a cell besides its points. Any thread may call them.
struct CellDetails
{
  std::function<CellType(Id cell)> TypeOf;
  std::function<std::optional<Vec3>(Id cell)> DegreesOf; // nullopt if the mesh gives no degrees
  /// Appends the number of a polyhedron's faces, and then each one's size and point ids. Returns
  /// false if it cannot.
  std::function<bool(Id cell, std::vector<Id>& stream)> AppendFaces;
};

/**
 * The Subdivision, the facets and the extra points of each general cell of a mesh. The cells are
 * numbered as for Clusters::NodesOf.
 *
 * Extra points, which sub-cells need besides the nodes, are numbered after the mesh's own, and
 * cells that share one give it the same number. So the surface's points are shared by the ends of
 * their edges, like those of linear cells.
 */
class GeneralCells
{
public:
  /// The number of clusters of general cells that one thread cuts and stitches.
  static constexpr Id SubdomainSize = 8;

  /// Throws InputError for a cell that is malformed.
  GeneralCells(const Clusters& clusters, const CellDetails& details, const Coordinates& points,
    Id pointCount, Executor& executor);
  GeneralCells(const GeneralCells&) = delete;
  void operator=(const GeneralCells&) = delete;

  /// What it takes to cut one general cell.
  struct Cell
  {
    const Subdivision* Subdivided;
    const std::uint32_t* Facets; // the words that Faces reads
    Id FirstExtra;               // in ExtraIds
    bool IsExposed;              // whether it touches a facet that no other general cell has
  };

  /// Returns the number of the mesh's points plus the number of extra points.
  Id PointCount() const { return Size(this->OnBorder); }

  bool HasCellsOf(int dimension) const
  {
    return std::any_of(this->Subdivisions.begin(), this->Subdivisions.end(),
      [&](const auto& entry) { return entry.second.Dimension == dimension; });
  }

  /// Returns the value of the extra point whose point id is `extra`. A blend may overshoot its
  /// nodes, but it does not pass `limit` if none of them does. A `limit` of NaN sets no limit.
  double ValueOf(Id extra, const Clusters& clusters, const Field& values, double limit) const;

  /// Appends the mesh's points that the extra point with the id `extra` is blended from. `weights`
  /// are those of rational Bézier cells, and may have no Data.
  void AppendTerms(
    Id extra, const Clusters& clusters, const Field& weights, std::vector<Term>& terms) const;

  std::size_t MemorySize() const;

  std::vector<Cell> All;
  std::vector<std::uint32_t> ExtraIds; // the point ids of each cell's extra points

  /// For each point, extra ones too: whether two subdomains, or a linear cell, have it.
  std::vector<std::uint8_t> OnBorder;

private:
  /// The first cell that has an extra point, and the point's index among that cell's extra points.
  struct Extra
  {
    std::uint32_t Owner;
    std::uint32_t Index;
  };

  /// Checks each cell's type and size, and sets All. Cells that are alike share one Subdivision.
  void ChooseSubdivisions(const Clusters& clusters, const CellDetails& details);

  /// Sets the Facets of the polyhedra and convex point sets, which each have their own.
  void ReadFaces(const Clusters& clusters, const CellDetails& details, const Coordinates& points,
    Executor& executor);

  /// Gives the extra points their ids, and sets ExtraIds and Extras.
  void NumberExtras(const Clusters& clusters);

  /// Sets OnBorder.
  void MarkBorders(const Clusters& clusters);

  /// Sets each cell's IsExposed.
  void MarkExposed(const Clusters& clusters);

  Id MeshPoints; // the number of the mesh's own points, and so the first extra point's id
  std::map<std::tuple<CellType, Id, Index3>, Subdivision> Subdivisions; // by type, size and degrees
  std::vector<std::vector<std::uint32_t>> Words; // holds the Facets that ReadFaces sets
  std::vector<Extra> Extras;                     // by point id - MeshPoints
};

} // namespace fastcontour

#endif
