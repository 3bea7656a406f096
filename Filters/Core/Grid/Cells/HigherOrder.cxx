// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Cells/HigherOrder.h"

#include "Core/Base/IndexBox.h"

#include <string_view>

namespace fastcontour
{
namespace
{

Index3 operator+(const Index3& a, const Index3& b)
{
  return { a[0] + b[0], a[1] + b[1], a[2] + b[2] };
}

Index3 operator*(Id s, const Index3& a)
{
  return { s * a[0], s * a[1], s * a[2] };
}

/// Appends the nodes strictly between two that are `degree` steps apart.
void AppendEdge(const Index3& from, const Index3& to, Id degree, std::vector<Index3>& indices)
{
  for (Id i = 1; i < degree; ++i)
  {
    const Index3 sum = (degree - i) * from + i * to;
    indices.push_back({ sum[0] / degree, sum[1] / degree, sum[2] / degree });
  }
}

/// Appends the nodes of a triangle: its corners, then its edges, and then likewise the triangle
/// within. `u` and `v` are single steps along the two edges at `origin`.
void AppendTriangle(
  Index3 origin, const Index3& u, const Index3& v, Id degree, std::vector<Index3>& indices)
{
  for (; degree >= 0; degree -= 3, origin = origin + u + v)
  {
    const std::array<Index3, 3> corners{ origin, origin + degree * u, origin + degree * v };
    indices.insert(indices.end(), corners.begin(), corners.begin() + (degree > 0 ? 3 : 1));
    for (int c = 0; c < 3; ++c)
    {
      AppendEdge(corners[c], corners[(c + 1) % 3], degree, indices);
    }
  }
}

/// Appends the nodes of a tetrahedron: its corners, edges and faces, and then likewise the
/// tetrahedron within.
void AppendTetrahedron(Id degree, std::vector<Index3>& indices)
{
  constexpr std::array<Index3, 4> unit{ { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  for (Index3 origin{}; degree >= 0; degree -= 4, origin = origin + Index3{ 1, 1, 1 })
  {
    const auto corner = [&](char name) { return origin + degree * unit[name - '0']; };
    for (const char name : std::string_view(degree > 0 ? "0123" : "0"))
    {
      indices.push_back(corner(name));
    }
    for (const char* edge : { "01", "12", "20", "03", "13", "23" })
    {
      AppendEdge(corner(edge[0]), corner(edge[1]), degree, indices);
    }
    for (const char* face : { "013", "231", "032", "021" })
    {
      const Index3 u = unit[face[1] - '0'] + -1 * unit[face[0] - '0'];
      const Index3 v = unit[face[2] - '0'] + -1 * unit[face[0] - '0'];
      AppendTriangle(corner(face[0]) + u + v, u, v, degree - 3, indices);
    }
  }
}

/// Appends the nodes of a wedge that has `degree` across its triangles and `height` between them.
void AppendWedge(Id degree, Id height, std::vector<Index3>& indices)
{
  const auto corner = [&](int c, Id z) {
    return Index3{ c % 3 == 1 ? degree : 0, c % 3 == 2 ? degree : 0, z };
  };
  const auto appendInside = [&](Id z)
  {
    for (Id y = 1; y < degree; ++y)
    {
      AppendEdge({ 0, y, z }, { degree - y, y, z }, degree - y, indices);
    }
  };
  for (int c = 0; c < 6; ++c)
  {
    indices.push_back(corner(c, c / 3 * height));
  }
  for (int c = 0; c < 6; ++c)
  {
    AppendEdge(corner(c, c / 3 * height), corner(c + 1, c / 3 * height), degree, indices);
  }
  for (int c = 0; c < 3; ++c)
  {
    AppendEdge(corner(c, 0), corner(c, height), height, indices);
  }
  appendInside(0);
  appendInside(height);
  for (int c = 0; c < 4; ++c) // the three sides, and then the body
  {
    for (Id z = 1; z < height; ++z)
    {
      c < 3 ? AppendEdge(corner(c, z), corner(c + 1, z), degree, indices) : appendInside(z);
    }
  }
}

/// Appends the nodes of a curve, a quadrilateral or a hexahedron.
void AppendBox(int dimension, const Index3& degrees, std::vector<Index3>& indices)
{
  // Each string is a corner, an edge, a face or the body. Along each axis, it lies at the start
  // (0), at the end (1), or between them (*).
  for (const std::string_view entity : { "000", "100", "110", "010", "001", "101", "111", "011",
         "*00", "1*0", "*10", "0*0", "*01", "1*1", "*11", "0*1", "00*", "10*", "11*", "01*", "0**",
         "1**", "*0*", "*1*", "**0", "**1", "***" })
  {
    IndexBox box{};
    for (int a = 0; a < 3; ++a)
    {
      box.Begin[a] = entity[a] == '*' ? 1 : (entity[a] - '0') * degrees[a];
      box.End[a] = entity[a] == '*' ? degrees[a] : box.Begin[a] + 1;
    }
    if (entity.find_first_not_of('0', dimension) == std::string_view::npos)
    {
      box.ForEach([&](const Index3& index) { indices.push_back(index); });
    }
  }
}

/// Returns the sub-cells in one cube of the grid of nodes, some of which may lie outside the cell.
/// Each digit is a corner, whose bits are its x, y and z.
std::vector<std::string_view> SubCellsOfCube(Shape shape, Id degree)
{
  switch (shape)
  {
    case Shape::Line:
      return { "01" };
    case Shape::Triangle:
      return { "012", "321" };
    case Shape::Quad:
      return { "0132" };
    case Shape::Tetrahedron: // a corner, an octahedron in four, and the far corner
      return { degree == 1 ? "0124" : "0241", "2135", "2365", "2645", "2415", "7635" };
    case Shape::Wedge:
      return { "012456", "321765" };
    default:
      return { "01324576" };
  }
}

} // namespace

std::vector<Index3> GridIndicesOfNodes(Shape shape, const Index3& degrees)
{
  std::vector<Index3> indices;
  switch (shape)
  {
    case Shape::Triangle:
      AppendTriangle({}, { 1, 0, 0 }, { 0, 1, 0 }, degrees[0], indices);
      break;
    case Shape::Tetrahedron:
      AppendTetrahedron(degrees[0], indices);
      break;
    case Shape::Wedge:
      AppendWedge(degrees[0], degrees[2], indices);
      break;
    default:
      AppendBox(DimensionOf(shape), degrees, indices);
  }
  return indices;
}

std::vector<SubCell> SubCellsBetween(
  Shape shape, const Index3& degrees, const std::vector<Index3>& indices)
{
  const Index3 size = degrees + Index3{ 2, 2, 2 };
  std::vector<Id> nodeAt(size[0] * size[1] * size[2], -1);
  for (Id node = 0; node < Size(indices); ++node)
  {
    nodeAt[Flatten(indices[node], size)] = node;
  }
  const Handedness handedness(shape);
  std::vector<SubCell> subCells;
  IndexBox{ {}, degrees }.ForEach(
    [&](const Index3& cube)
    {
      for (const std::string_view steps : SubCellsOfCube(shape, degrees[0]))
      {
        SubCell subCell{ shape, false, {} };
        const auto corner = [&](int c) {
          return Index3{ steps[c] & 1, (steps[c] >> 1) & 1, (steps[c] >> 2) & 1 };
        };
        bool isInside = true;
        for (int c = 0; c < CornerCount(shape); ++c)
        {
          const Id node = nodeAt[Flatten(cube + corner(c), size)];
          isInside &= node >= 0;
          subCell.Corners[c] = static_cast<std::uint32_t>(node);
        }
        if (isInside)
        {
          subCell.IsTurned =
            handedness.IsInverted([&](int c) { return Vec3::From(corner(c).data()); });
          subCells.push_back(subCell);
        }
      }
    });
  return subCells;
}

} // namespace fastcontour
