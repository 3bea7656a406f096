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

/// The nodes strictly between two that are `degree` steps apart.
void AppendEdge(const Index3& from, const Index3& to, Id degree, std::vector<Index3>& places)
{
  for (Id i = 1; i < degree; ++i)
  {
    const Index3 sum = (degree - i) * from + i * to;
    places.push_back({ sum[0] / degree, sum[1] / degree, sum[2] / degree });
  }
}

/// Corners, then edges, then the same for the triangle within. `u` and `v` are steps along two
/// edges.
void AppendTriangle(
  Index3 origin, const Index3& u, const Index3& v, Id degree, std::vector<Index3>& places)
{
  for (; degree >= 0; degree -= 3, origin = origin + u + v)
  {
    const std::array<Index3, 3> corners{ origin, origin + degree * u, origin + degree * v };
    places.insert(places.end(), corners.begin(), corners.begin() + (degree > 0 ? 3 : 1));
    for (int c = 0; c < 3; ++c)
    {
      AppendEdge(corners[c], corners[(c + 1) % 3], degree, places);
    }
  }
}

void AppendTetrahedron(Id degree, std::vector<Index3>& places)
{
  constexpr std::array<Index3, 4> unit{ { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  for (Index3 origin{}; degree >= 0; degree -= 4, origin = origin + Index3{ 1, 1, 1 })
  {
    const auto corner = [&](char name) { return origin + degree * unit[name - '0']; };
    for (const char name : std::string_view(degree > 0 ? "0123" : "0"))
    {
      places.push_back(corner(name));
    }
    for (const char* edge : { "01", "12", "20", "03", "13", "23" })
    {
      AppendEdge(corner(edge[0]), corner(edge[1]), degree, places);
    }
    for (const char* face : { "013", "231", "032", "021" })
    {
      const Index3 u = unit[face[1] - '0'] + -1 * unit[face[0] - '0'];
      const Index3 v = unit[face[2] - '0'] + -1 * unit[face[0] - '0'];
      AppendTriangle(corner(face[0]) + u + v, u, v, degree - 3, places);
    }
  }
}

void AppendWedge(Id degree, Id height, std::vector<Index3>& places)
{
  const auto corner = [&](int c, Id z) {
    return Index3{ c % 3 == 1 ? degree : 0, c % 3 == 2 ? degree : 0, z };
  };
  const auto appendInside = [&](Id z)
  {
    for (Id y = 1; y < degree; ++y)
    {
      AppendEdge({ 0, y, z }, { degree - y, y, z }, degree - y, places);
    }
  };
  for (int c = 0; c < 6; ++c)
  {
    places.push_back(corner(c, c / 3 * height));
  }
  for (int c = 0; c < 6; ++c)
  {
    AppendEdge(corner(c, c / 3 * height), corner(c + 1, c / 3 * height), degree, places);
  }
  for (int c = 0; c < 3; ++c)
  {
    AppendEdge(corner(c, 0), corner(c, height), height, places);
  }
  appendInside(0);
  appendInside(height);
  for (int c = 0; c < 4; ++c) // the three sides, and then the body
  {
    for (Id z = 1; z < height; ++z)
    {
      c < 3 ? AppendEdge(corner(c, z), corner(c + 1, z), degree, places) : appendInside(z);
    }
  }
}

/// A curve, a quadrilateral or a hexahedron.
void AppendBox(int dimension, const Index3& degrees, std::vector<Index3>& places)
{
  // Along each axis, a part is at the start, at the end, or between them.
  for (const std::string_view part : { "000", "100", "110", "010", "001", "101", "111", "011",
         "*00", "1*0", "*10", "0*0", "*01", "1*1", "*11", "0*1", "00*", "10*", "11*", "01*", "0**",
         "1**", "*0*", "*1*", "**0", "**1", "***" })
  {
    IndexBox box{};
    for (int a = 0; a < 3; ++a)
    {
      box.Begin[a] = part[a] == '*' ? 1 : (part[a] - '0') * degrees[a];
      box.End[a] = part[a] == '*' ? degrees[a] : box.Begin[a] + 1;
    }
    if (part.find_first_not_of('0', dimension) == std::string_view::npos)
    {
      box.ForEach([&](const Index3& place) { places.push_back(place); });
    }
  }
}

/// The pieces in one cube of steps. A digit's bits are a corner's x, y and z.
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

std::vector<Index3> PlacesOfNodes(Shape shape, const Index3& degrees)
{
  std::vector<Index3> places;
  switch (shape)
  {
    case Shape::Triangle:
      AppendTriangle({}, { 1, 0, 0 }, { 0, 1, 0 }, degrees[0], places);
      break;
    case Shape::Tetrahedron:
      AppendTetrahedron(degrees[0], places);
      break;
    case Shape::Wedge:
      AppendWedge(degrees[0], degrees[2], places);
      break;
    default:
      AppendBox(DimensionOf(shape), degrees, places);
  }
  return places;
}

std::vector<SubCell> SubCellsBetween(
  Shape shape, const Index3& degrees, const std::vector<Index3>& places)
{
  const Index3 size = degrees + Index3{ 2, 2, 2 };
  std::vector<Id> nodeAt(size[0] * size[1] * size[2], -1);
  for (Id node = 0; node < Size(places); ++node)
  {
    nodeAt[Flatten(places[node], size)] = node;
  }
  const Handedness handedness(shape);
  std::vector<SubCell> pieces;
  IndexBox{ {}, degrees }.ForEach(
    [&](const Index3& cube)
    {
      for (const std::string_view steps : SubCellsOfCube(shape, degrees[0]))
      {
        SubCell piece{ shape, false, {} };
        const auto corner = [&](int c) {
          return Index3{ steps[c] & 1, (steps[c] >> 1) & 1, (steps[c] >> 2) & 1 };
        };
        bool isInside = true;
        for (int c = 0; c < CornerCount(shape); ++c)
        {
          const Id node = nodeAt[Flatten(cube + corner(c), size)];
          isInside &= node >= 0;
          piece.Corners[c] = static_cast<std::uint32_t>(node);
        }
        if (isInside)
        {
          piece.IsTurned =
            handedness.IsInverted([&](int c) { return Vec3::From(corner(c).data()); });
          pieces.push_back(piece);
        }
      }
    });
  return pieces;
}

} // namespace fastcontour
