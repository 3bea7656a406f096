// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Cells/Subdivision.h"

#include <numeric>

namespace fastcontour
{
namespace
{

/// One entry of Subdivisions.inc: how VTK splits the cells of one type and size.
struct TabulatedSubdivision
{
  int Type;
  Id Nodes;
  Shape Outline;
  std::vector<std::vector<Term>> Blends;
  std::vector<std::vector<SubCell>> Alternatives;
};

/// Returns the faces of a tetrahedron, pyramid, wedge or hexahedron, and none for a 1D or 2D shape.
FaceList FacesOfShape(Shape shape)
{
  switch (shape)
  {
    case Shape::Tetrahedron:
      return { 3, 0, 1, 2, 3, 0, 1, 3, 3, 1, 2, 3, 3, 2, 0, 3 };
    case Shape::Pyramid:
      return { 4, 0, 1, 2, 3, 3, 0, 1, 4, 3, 1, 2, 4, 3, 2, 3, 4, 3, 3, 0, 4 };
    default:
      return DimensionOf(shape) == 3 ? PrismFaces(CornerCount(shape) / 2) : FaceList();
  }
}

/// Returns the values of the Bernstein polynomials of that degree, with a row for each of the
/// parameters 0, 1 / degree, ..., 1.
std::vector<double> BernsteinAtSteps(Id degree)
{
  std::vector<double> table((degree + 1) * (degree + 1));
  for (Id step = 0; step <= degree; ++step)
  {
    const double t = static_cast<double>(step) / static_cast<double>(degree);
    double* row = &table[step * (degree + 1)];
    row[0] = 1;
    for (Id n = 1; n <= degree; ++n)
    {
      for (Id i = n; i >= 0; --i)
      {
        row[i] = (1 - t) * row[i] + (i > 0 ? t * row[i - 1] : 0);
      }
    }
  }
  return table;
}

} // namespace

Subdivision::Subdivision(CellType type, Id nodes, const Index3& degrees)
  : Nodes(nodes)
{
  std::vector<Id> perimeter;
  FaceList faces;
  if (this->SplitByTable(type) || HigherOrderShape(type) != Shape::None)
  {
    if (this->Alternatives.empty())
    {
      this->Outline = HigherOrderShape(type);
      this->SplitByDegree(degrees, type >= CellType::BezierCurve);
    }
    this->Dimension = DimensionOf(this->Outline);
    perimeter.resize(this->Dimension == 2 ? CornerCount(this->Outline) : 0);
    std::iota(perimeter.begin(), perimeter.end(), 0);
    faces = FacesOfShape(this->Outline);
  }
  else if (type == CellType::PolyLine || type == CellType::TriangleStrip)
  {
    this->Dimension = type == CellType::PolyLine ? 1 : 2;
    this->Alternatives.emplace_back();
    for (std::uint32_t i = 0; i + this->Dimension < nodes; ++i)
    {
      this->Alternatives[0].push_back(
        { this->Dimension == 1 ? Shape::Line : Shape::Triangle, i % 2 == 1, { i, i + 1, i + 2 } });
    }
    // A strip's perimeter runs along one side, and back along the other.
    for (Id i = 0; this->Dimension == 2 && i < nodes; ++i)
    {
      perimeter.push_back(2 * i < nodes ? 2 * i : 2 * (nodes - i) - 1);
    }
  }
  else if (type == CellType::Polygon || type == CellType::QuadraticPolygon)
  {
    this->Dimension = 2;
    for (Id i = 0; i < nodes; ++i)
    {
      perimeter.push_back(type == CellType::Polygon ? i : i / 2 + i % 2 * (nodes / 2));
    }
  }
  else if (type == CellType::PentagonalPrism || type == CellType::HexagonalPrism)
  {
    faces = PrismFaces(nodes / 2);
  }
  this->Facets = EdgesRound(perimeter);
  if (!faces.empty())
  {
    this->Facets.clear();
    FaceWriter().AppendSolid(faces, this->Facets);
  }
}

bool Subdivision::SplitByTable(CellType type)
{
  static const std::vector<TabulatedSubdivision> table{
#include "Core/Grid/Cells/Subdivisions.inc"
  };
  const auto found = std::find_if(table.begin(), table.end(),
    [&](const TabulatedSubdivision& entry)
    {
      const auto own = static_cast<CellType>(entry.Type);
      const Shape shape = HigherOrderShape(type); // Bézier cells are split as Lagrange's are
      return entry.Nodes == this->Nodes &&
        (own == type || (shape != Shape::None && shape == HigherOrderShape(own)));
    });
  if (found != table.end())
  {
    this->Outline = found->Outline;
    this->Blends = found->Blends;
    this->Extras = Size(this->Blends);
    this->Alternatives = found->Alternatives;
  }
  return found != table.end();
}

void Subdivision::SplitByDegree(const Index3& degrees, bool isBezier)
{
  const std::vector<Index3> indices = GridIndicesOfNodes(this->Outline, degrees);
  this->Alternatives = { SubCellsBetween(this->Outline, degrees, indices) };
  const auto corners = static_cast<std::uint32_t>(CornerCount(this->Outline));
  if (!isBezier ||
    (this->Outline != Shape::Line && this->Outline != Shape::Quad &&
      this->Outline != Shape::Hexahedron))
  {
    return;
  }
  this->NodeIndices = indices;
  this->Degrees = degrees;
  this->Extras = this->Nodes - corners;
  std::transform(degrees.begin(), degrees.end(), this->Bernstein.begin(), BernsteinAtSteps);
  for (SubCell& subCell : this->Alternatives[0])
  {
    for (std::uint32_t& corner : subCell.Corners)
    {
      corner += corner < corners ? 0 : this->Extras;
    }
  }
}

const std::vector<SubCell>& Subdivision::SubCellsFor(const double* values) const
{
  if (this->Alternatives.size() == 1)
  {
    return this->Alternatives[0];
  }
  // The octahedron inside a quadratic tetrahedron is split along the diagonal that changes least.
  const std::array<double, 3> changes{ std::abs(values[8] - values[6]),
    std::abs(values[9] - values[4]), std::abs(values[7] - values[5]) };
  const int better = changes[0] < changes[1] ? 0 : 1;
  return this->Alternatives[changes[better] < changes[2] ? better : 2];
}

void Subdivision::AppendTerms(Id extra, std::vector<Term>& terms) const
{
  if (!this->MovesNodes())
  {
    terms.insert(terms.end(), this->Blends[extra].begin(), this->Blends[extra].end());
    return;
  }
  const Index3& at = this->NodeIndices[this->Nodes - this->Extras + extra];
  std::array<const double*, 3> factors{};
  for (int a = 0; a < 3; ++a)
  {
    factors[a] = &this->Bernstein[a][at[a] * (this->Degrees[a] + 1)];
  }
  for (Id node = 0; node < this->Nodes; ++node)
  {
    const auto [x, y, z] = this->NodeIndices[node];
    if (const double weight = factors[0][x] * factors[1][y] * factors[2][z]; weight != 0)
    {
      terms.push_back({ node, weight });
    }
  }
}

} // namespace fastcontour
