// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellShape_h
#define fastcontour_CellShape_h

#include "Core/Base/Types.h"
#include "Core/Base/Vec3.h"

/**
 * @file
 * The shapes of linear cells, with their corners and facets, and a test for cells that are inside
 * out. A facet is a face of a 3D cell, or an edge of a 2D cell.
 */

namespace fastcontour
{

/// The linear cells, which have case tables. Corners are numbered as in VTK.
enum class Shape : std::uint8_t
{
  Line,
  Triangle,
  Quad,
  Pixel,
  Tetrahedron,
  Pyramid,
  Wedge,
  Hexahedron,
  Voxel,
  General, // quadratic, polyhedral and the like: see GeneralCells
  None     // a vertex or an empty cell, which nothing crosses
};

/// How many shapes are linear: those before Shape::General.
constexpr int LinearShapes = 9;

/// Returns how many corners a linear shape has, and 0 for Shape::General and Shape::None.
constexpr int CornerCount(Shape shape)
{
  constexpr std::array<int, LinearShapes + 2> counts{ 2, 3, 4, 4, 4, 5, 6, 8, 8, 0, 0 };
  return counts[static_cast<int>(shape)];
}

/// Returns the dimension of a linear shape. It is also the number of points in each primitive that
/// such a cell gives.
constexpr int DimensionOf(Shape shape)
{
  return shape >= Shape::Tetrahedron ? 3 : (shape == Shape::Line ? 1 : 2);
}

/// Returns the shape of the cells of a lattice of 1, 2 or 3 dimensions.
constexpr Shape LatticeShape(int dimension)
{
  return dimension == 3 ? Shape::Voxel : (dimension == 2 ? Shape::Pixel : Shape::Line);
}

/// The faces of a 3D shape or the edges of a 2D one. Each is a mask, with a bit for each corner of
/// the cell that lies on it.
struct Facets
{
  int Count;
  std::array<std::uint8_t, 6> Corners;

  const std::uint8_t* begin() const { return this->Corners.data(); }
  const std::uint8_t* end() const { return this->Corners.data() + this->Count; }
  std::size_t size() const { return this->Count; }
  std::uint8_t operator[](Id i) const { return this->Corners[i]; }
};

inline constexpr std::array<Facets, LinearShapes + 2> FacetsOfShapes{ {
  { 0, {} },                                     // line: a point is never cut
  { 3, { 0x03, 0x06, 0x05 } },                   // triangle
  { 4, { 0x03, 0x06, 0x0C, 0x09 } },             // quad
  { 4, { 0x03, 0x0A, 0x0C, 0x05 } },             // pixel
  { 4, { 0x07, 0x0B, 0x0D, 0x0E } },             // tetrahedron
  { 5, { 0x0F, 0x13, 0x16, 0x1C, 0x19 } },       // pyramid
  { 5, { 0x07, 0x38, 0x1B, 0x36, 0x2D } },       // wedge
  { 6, { 0x0F, 0xF0, 0x33, 0x66, 0xCC, 0x99 } }, // hexahedron
  { 6, { 0x0F, 0xF0, 0x33, 0xCC, 0x55, 0xAA } }, // voxel
} };

/// Returns the facets of a shape. A line, Shape::General and Shape::None have none.
constexpr const Facets& FacetsOf(Shape shape)
{
  return FacetsOfShapes[static_cast<int>(shape)];
}

/// Returns where a corner lies in the shape's reference cell, which counts as right-handed.
inline Vec3 ReferenceCorner(Shape shape, int corner)
{
  // Each octal digit, last digit first, is a corner. Its three bits, lowest first, are x, y and z.
  constexpr std::array<unsigned, LinearShapes> digits{ 010, 0210, 02310, 03210, 04210, 042310,
    0654210, 067542310, 076543210 };
  const unsigned xyz = digits[static_cast<int>(shape)] >> (3 * corner);
  return { static_cast<double>(xyz & 1), static_cast<double>((xyz >> 1) & 1),
    static_cast<double>((xyz >> 2) & 1) };
}

/// Tells whether 3D cells of one shape are inverted (left-handed). A cell is inverted if the affine
/// map that best fits it to the reference cell is.
class Handedness
{
public:
  explicit Handedness(Shape shape)
    : Count(CornerCount(shape))
  {
    Vec3 centre;
    for (int c = 0; c < this->Count; ++c)
    {
      centre += (1.0 / this->Count) * ReferenceCorner(shape, c);
    }
    for (int c = 0; c < this->Count; ++c)
    {
      this->Weights[c] = ReferenceCorner(shape, c) - centre;
    }
  }

  /// Returns whether a cell is inverted. `corner(c)` returns the position of its corner c.
  template <typename PositionOf>
  bool IsInverted(PositionOf&& corner) const
  {
    const Vec3 first = corner(0);
    Basis map;
    for (int c = 1; c < this->Count; ++c)
    {
      const Vec3 step = corner(c) - first;
      for (int a = 0; a < 3; ++a)
      {
        map[a] += this->Weights[c][a] * step;
      }
    }
    return Determinant(map) < 0;
  }

private:
  int Count;
  std::array<Vec3, 8> Weights; // each reference corner, measured from the centre
};

/// Returns the Handedness of a tetrahedron, pyramid, wedge or hexahedron: the solids that a general
/// cell can have as its Subdivision::Outline.
inline const Handedness& HandednessOf(Shape solid)
{
  static const std::array<Handedness, 4> all{ Handedness(Shape::Tetrahedron),
    Handedness(Shape::Pyramid), Handedness(Shape::Wedge), Handedness(Shape::Hexahedron) };
  return all[static_cast<int>(solid) - static_cast<int>(Shape::Tetrahedron)];
}

} // namespace fastcontour

#endif
