// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Subdivision_h
#define fastcontour_Subdivision_h

#include "Core/Grid/Cells/CellType.h"
#include "Core/Grid/Cells/Faces.h"
#include "Core/Grid/Cells/HigherOrder.h"

/**
 * @file
 * Describes how each kind of general cell (one with no case table) is cut.
 *
 * A cell's own points are its nodes. Its sub-cells may also need extra points, such as the centres
 * of its faces, which are weighted sums of the nodes.
 */

namespace fastcontour
{

/// One term of the weighted sum that gives an extra point. Node is a node of a cell, or a point of
/// a mesh.
struct Term
{
  Id Node;
  double Weight;
};

/// The highest degree allowed. Past it, one cell takes long to cut, and its sub-cells take a lot of
/// memory.
constexpr Id MostDegree = 32;

/// How the cells of one type, size and degree are cut. They are split into linear sub-cells, or, if
/// there are no Alternatives, the surface is traced round their facets.
struct Subdivision
{
  /// The number of `nodes` must fit the type. `degrees` counts only for Lagrange and Bézier cells.
  Subdivision(CellType type, Id nodes, const Index3& degrees);

  /// Returns the sub-cells of a cell whose nodes have these values. The cell must not be traced.
  const std::vector<SubCell>& SubCellsFor(const double* values) const;

  /**
   * Returns whether the extra points stand in for the nodes past the corners. Those of a Bézier
   * curve, quadrilateral or hexahedron lie off the cell, so stock Contour moves them onto it, with
   * their values as they are.
   */
  bool MovesNodes() const { return !this->NodeIndices.empty(); }

  /// Appends the nodes that the cell's extra point number `extra` is blended from, with weights.
  void AppendTerms(Id extra, std::vector<Term>& terms) const;

  Id Nodes;
  int Dimension = 3;
  Shape Outline = Shape::General;        // the linear cell that its corners make, if any
  Id Extras = 0;                         // how many extra points each cell has
  std::vector<std::vector<Term>> Blends; // the terms of each extra point, unless MovesNodes

  /// The lists of sub-cells that SubCellsFor chooses from. A quadratic tetrahedron has three, a
  /// traced cell has none, and any other has one.
  std::vector<std::vector<SubCell>> Alternatives;

  /// The cell's facets, as the words that Faces reads. They are empty for a polyhedron or a convex
  /// point set, since each of those has its own.
  std::vector<std::uint32_t> Facets{ 0, 0 };

private:
  /// Takes the subdivision from the table in Subdivisions.inc. Returns false if it is not there.
  bool SplitByTable(CellType type);

  /// Works out the subdivision of a Lagrange or Bézier cell. Outline must be set already.
  void SplitByDegree(const Index3& degrees, bool isBezier);

  std::vector<Index3> NodeIndices; // each node's grid indices; empty unless MovesNodes
  Index3 Degrees{};
  std::array<std::vector<double>, 3> Bernstein; // for each axis, each polynomial at each step
};

} // namespace fastcontour

#endif
