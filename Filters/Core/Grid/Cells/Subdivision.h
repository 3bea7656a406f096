// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Subdivision_h
#define fastcontour_Subdivision_h

#include "Core/Grid/Cells/CellType.h"
#include "Core/Grid/Cells/Faces.h"
#include "Core/Grid/Cells/HigherOrder.h"

namespace fastcontour
{

/// A share of a point's value that comes from one node of a cell, or from one point of a mesh.
struct Term
{
  Id Node;
  double Weight;
};

/// Past this, one cell takes long to cut, and its pieces a lot of memory.
constexpr Id MostDegree = 32;

/// How the cells of one type, size and degree are cut: in linear pieces, or with none by tracing.
struct Subdivision
{
  /// The size must fit the type. `degrees` counts only for Lagrange and Bézier cells.
  Subdivision(CellType type, Id nodes, const Index3& degrees);

  /// The pieces of a cell whose nodes have these values.
  const std::vector<SubCell>& SubCellsFor(const double* values) const;

  /**
   * Whether the extra points stand in for the nodes past the corners. Those of a Bézier cell lie
   * off it, so stock Contour moves them onto it, with their values as they are.
   */
  bool MovesNodes() const { return !this->Places.empty(); }

  /// Appends the nodes that an extra point is blended from.
  void AppendTerms(Id extra, std::vector<Term>& terms) const;

  Id Nodes;
  int Dimension = 3;
  Shape Outline = Shape::General; // the linear cell that its corners make, if any
  Id Extras = 0;
  std::vector<std::vector<Term>> Blends; // of each extra point, unless it MovesNodes
  std::vector<std::vector<SubCell>>
    Alternatives; // three for a quadratic tetrahedron; none if it is traced
  std::vector<std::uint32_t> Facets{ 0, 0 }; // as Faces; a polyhedron has its own

private:
  bool SplitByTable(CellType type);
  void SplitByDegree(const Index3& degrees, bool isBezier);

  std::vector<Index3> Places; // of each node among the steps of its degrees, if it MovesNodes
  Index3 Degrees{};
  std::array<std::vector<double>, 3> Bernstein; // each polynomial at each step, along each axis
};

} // namespace fastcontour

#endif
