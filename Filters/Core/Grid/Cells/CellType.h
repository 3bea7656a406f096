// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellType_h
#define fastcontour_CellType_h

#include "Core/Grid/Cells/CellShape.h"

#include <optional>

/**
 * @file
 * VTK's cell types, the Shape that each is treated as, and how many points each may have.
 */

namespace fastcontour
{

/// The kinds of cell that a mesh may have. The numbers are VTK's, which many file formats share.
enum class CellType : std::uint8_t
{
  Empty = 0,
  Vertex,
  PolyVertex,
  Line,
  PolyLine,
  Triangle,
  TriangleStrip,
  Polygon,
  Pixel,
  Quad,
  Tetrahedron,
  Voxel,
  Hexahedron,
  Wedge,
  Pyramid,
  PentagonalPrism,
  HexagonalPrism,
  QuadraticEdge = 21,
  QuadraticTriangle,
  QuadraticQuad,
  QuadraticTetrahedron,
  QuadraticHexahedron,
  QuadraticWedge,
  QuadraticPyramid,
  BiquadraticQuad,
  TriquadraticHexahedron,
  QuadraticLinearQuad,
  QuadraticLinearWedge,
  BiquadraticQuadraticWedge,
  BiquadraticQuadraticHexahedron,
  BiquadraticTriangle,
  CubicLine,
  QuadraticPolygon,
  TriquadraticPyramid,
  ConvexPointSet = 41,
  Polyhedron,
  LagrangeCurve = 68,
  LagrangeTriangle,
  LagrangeQuad,
  LagrangeTetrahedron,
  LagrangeHexahedron,
  LagrangeWedge,
  BezierCurve = 75,
  BezierTriangle,
  BezierQuad,
  BezierTetrahedron,
  BezierHexahedron,
  BezierWedge
};

/// The cell type of each linear shape, indexed by Shape.
inline constexpr std::array<CellType, LinearShapes> TypesOfShapes{ CellType::Line,
  CellType::Triangle, CellType::Quad, CellType::Pixel, CellType::Tetrahedron, CellType::Pyramid,
  CellType::Wedge, CellType::Hexahedron, CellType::Voxel };

/// The shape of each cell type, indexed by CellType. An unknown type has Shape::General.
inline constexpr auto ShapesOfTypes = []
{
  std::array<Shape, 256> shapes{};
  for (int type = 0; type < 256; ++type)
  {
    shapes[type] = type <= static_cast<int>(CellType::PolyVertex) ? Shape::None : Shape::General;
  }
  for (int shape = 0; shape < LinearShapes; ++shape)
  {
    shapes[static_cast<int>(TypesOfShapes[shape])] = static_cast<Shape>(shape);
  }
  return shapes;
}();

/// Returns whether a general cell of this type can have `count` points. Returns nullopt for a type
/// that is unknown, and for Lagrange and Bézier cells, which DegreesOf checks.
std::optional<bool> TakesPoints(CellType type, Id count);

/// Returns the linear shape that a Lagrange or Bézier cell is a curved form of, and Shape::None for
/// any other type.
Shape HigherOrderShape(CellType type);

/**
 * Returns the degree along each axis of a Lagrange or Bézier cell of that shape with `count`
 * points, or nullopt if no degrees fit the count. Quadrilaterals, wedges and hexahedra take the
 * degrees that are `given`, if any; otherwise the degree is the same along each of the cell's axes.
 */
std::optional<Index3> DegreesOf(Shape shape, Id count, const std::optional<Vec3>& given);

} // namespace fastcontour

#endif
