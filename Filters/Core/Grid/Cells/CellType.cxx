// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Cells/CellType.h"

#include <algorithm>

namespace fastcontour
{
namespace
{

/// Returns how many nodes a Lagrange or Bézier cell of that shape and those degrees has.
Id NodeCount(Shape shape, const Index3& degrees)
{
  const auto [p, q, r] = degrees;
  switch (shape)
  {
    case Shape::Line:
      return p + 1;
    case Shape::Triangle:
      return (p + 1) * (p + 2) / 2;
    case Shape::Quad:
      return (p + 1) * (q + 1);
    case Shape::Tetrahedron:
      return (p + 1) * (p + 2) * (p + 3) / 6;
    case Shape::Wedge:
      return (p + 1) * (p + 2) / 2 * (r + 1);
    default:
      return (p + 1) * (q + 1) * (r + 1);
  }
}

/// Returns whether `count` fits a cell of degree 2 that has further nodes at the centres of its
/// triangles and of its body.
bool IsEnriched(Shape shape, const Index3& degrees, Id count)
{
  return degrees == Index3{ 2, 2, DimensionOf(shape) - 1 } &&
    ((shape == Shape::Triangle && count == 7) || (shape == Shape::Tetrahedron && count == 15) ||
      (shape == Shape::Wedge && count == 21));
}

} // namespace

std::optional<bool> TakesPoints(CellType type, Id count)
{
  // The number of points of each type from QuadraticEdge on.
  constexpr std::array<Id, 17> quadratic{ 3, 6, 8, 10, 20, 15, 13, 9, 27, 6, 12, 18, 24, 7, 4, 0,
    19 };
  switch (type)
  {
    case CellType::PolyLine:
      return count >= 2;
    case CellType::Polygon:
    case CellType::TriangleStrip:
      return count >= 3;
    case CellType::ConvexPointSet:
    case CellType::Polyhedron:
      return count >= 4;
    case CellType::QuadraticPolygon:
      return count >= 6 && count % 2 == 0;
    case CellType::PentagonalPrism:
      return count == 10;
    case CellType::HexagonalPrism:
      return count == 12;
    default:
      const int index = static_cast<int>(type) - static_cast<int>(CellType::QuadraticEdge);
      return index >= 0 && index < Size(quadratic) ? std::optional(count == quadratic[index])
                                                   : std::nullopt;
  }
}

Shape HigherOrderShape(CellType type)
{
  constexpr std::array<Shape, 7> shapes{ Shape::Line, Shape::Triangle, Shape::Quad,
    Shape::Tetrahedron, Shape::Hexahedron, Shape::Wedge, Shape::None };
  return type < CellType::LagrangeCurve || type > CellType::BezierWedge
    ? Shape::None
    : shapes[(static_cast<int>(type) - static_cast<int>(CellType::LagrangeCurve)) % 7];
}

std::optional<Index3> DegreesOf(Shape shape, Id count, const std::optional<Vec3>& given)
{
  Index3 degrees{ 1, 1, 1 };
  if (given && (shape == Shape::Quad || shape == Shape::Wedge || shape == Shape::Hexahedron))
  {
    for (int a = 0; a < DimensionOf(shape); ++a)
    {
      if (!((*given)[a] >= 1 && (*given)[a] <= 1e5))
      {
        return {};
      }
      degrees[a] = static_cast<Id>((*given)[a]);
    }
  }
  else
  {
    for (Id degree = 2; NodeCount(shape, degrees) < count && !IsEnriched(shape, degrees, count);
         ++degree)
    {
      std::fill_n(degrees.begin(), DimensionOf(shape), degree);
    }
  }
  const bool fits = (NodeCount(shape, degrees) == count || IsEnriched(shape, degrees, count)) &&
    (shape != Shape::Wedge || degrees[0] == degrees[1]);
  return fits ? std::optional(degrees) : std::nullopt;
}

} // namespace fastcontour
