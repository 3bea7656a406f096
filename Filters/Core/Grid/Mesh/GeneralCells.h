// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GeneralCells_h
#define fastcontour_GeneralCells_h

#include "Core/Grid/Cells/Subdivision.h"
#include "Core/Grid/Mesh/Clusters.h"

#include <map>
#include <memory>

namespace fastcontour
{

/// What a host knows of a cell besides its points. Any thread may ask.
struct CellDetails
{
  std::function<CellType(Id cell)> TypeOf;
  std::function<std::optional<Vec3>(Id cell)> DegreesOf; // none if the mesh gives no degrees
  /// Appends the number of a polyhedron's faces, and each one's size and points. False if it
  /// cannot.
  std::function<bool(Id cell, std::vector<Id>& stream)> AppendFaces;
};

/**
 * How each cell of Shape::General is cut. They are numbered as in Clusters::GeneralEnds.
 *
 * Extra points are numbered after the mesh's own, and cells that share one give it the same number.
 * So the surface's points are shared by the ends of their edges, like those of linear cells.
 */
class GeneralCells
{
public:
  /// One thread cuts and stitches this many clusters of them.
  static constexpr Id SubdomainSize = 8;

  /// Throws InputError for a cell that is malformed.
  GeneralCells(const Clusters& clusters, const CellDetails& details, const Coordinates& points,
    Id pointCount, Executor& executor);
  GeneralCells(const GeneralCells&) = delete;
  void operator=(const GeneralCells&) = delete;

  struct Cell
  {
    const Subdivision* How;
    const std::uint32_t* Facets; // as Faces
    Id FirstExtra;               // in ExtraIds
    bool IsExposed;              // whether it touches a facet that no other of them has
  };

  Id PointCount() const { return Size(this->OnBorder); }

  bool HasCellsOf(int dimension) const
  {
    return std::any_of(this->Subdivisions.begin(), this->Subdivisions.end(),
      [&](const auto& entry) { return entry.second.Dimension == dimension; });
  }

  /**
   * An extra point's value. A blend may overshoot its nodes; but it does not pass `limit` if none
   * of them does. That may be NaN.
   */
  double ValueOf(Id extra, const Clusters& clusters, const Field& values, double limit) const;

  /// Appends the mesh's points that an extra point is blended from. `weights` may have no Data.
  void AppendTerms(
    Id extra, const Clusters& clusters, const Field& weights, std::vector<Term>& terms) const;

  std::size_t MemorySize() const;

  std::vector<Cell> All;
  std::vector<std::uint32_t> ExtraIds;
  std::vector<std::uint8_t>
    OnBorder; // for each point: whether two districts, or a linear cell, have it

private:
  /// The first cell that has an extra point, and its place among that cell's.
  struct Extra
  {
    std::uint32_t Owner;
    std::uint32_t Place;
  };

  void ChooseSubdivisions(const Clusters& clusters, const CellDetails& details);
  void ReadFaces(const Clusters& clusters, const CellDetails& details, const Coordinates& points,
    Executor& executor);
  void NumberExtras(const Clusters& clusters);
  void MarkBorders(const Clusters& clusters);
  void MarkExposed(const Clusters& clusters);

  Id MeshPoints;
  std::map<std::tuple<CellType, Id, Index3>, Subdivision> Subdivisions;
  std::vector<std::vector<std::uint32_t>> Words;
  std::vector<Extra> Extras;
};

} // namespace fastcontour

#endif
