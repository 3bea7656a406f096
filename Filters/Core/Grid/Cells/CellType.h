// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellType_h
#define fastcontour_CellType_h

#include "Core/Grid/Cells/CellShape.h"

#include <optional>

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

/// The type of each linear shape.
inline constexpr std::array<CellType, LinearShapes> TypesOfShapes{ CellType::Line,
  CellType::Triangle, CellType::Quad, CellType::Pixel, CellType::Tetrahedron, CellType::Pyramid,
  CellType::Wedge, CellType::Hexahedron, CellType::Voxel };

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

/// Whether a cell of Shape::General and of this type can have that many points. None for a type
/// that is unknown, or that has degrees.
std::optional<bool> TakesPoints(CellType type, Id count);

/// The linear shape that a Lagrange or Bézier cell is a bent form of; Shape::None for other types.
Shape HigherOrderShape(CellType type);

/**
 * The degree along each axis of a Lagrange or Bézier cell of that shape, with `count` points. Some
 * shapes take those that are `given`, if any. None if they do not fit the count.
 */
std::optional<Index3> DegreesOf(Shape shape, Id count, const std::optional<Vec3>& given);

} // namespace fastcontour

#endif
