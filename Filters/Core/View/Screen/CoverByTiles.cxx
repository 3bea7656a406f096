// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Bits.h"
#include "Core/View/Screen/Scanlines.h"

#include <numeric>

/**
 * @file
 * Implements CoverByTiles, which CoverageMask.h declares. It draws a triangle into the mask a whole
 * 8×8 tile at a time, by looking up which bits of the tile lie inside each of its edges.
 */

namespace fastcontour
{
namespace
{

/**
 * A table of coverage maps. For an edge that crosses a tile, it gives the bits on the inner side,
 * by the edge's direction and its distance from the tile's middle. Both are rounded, which moves
 * the edge by less than Rounding pixels.
 */
class EdgeMaps
{
public:
  static constexpr int Slopes = 64;                   // from -1 to 1, on each of four sides
  static constexpr int PerPixel = 8;                  // steps of distance to a pixel
  static constexpr int Distances = 16 * PerPixel + 1; // from -8 to 8
  static constexpr float Rounding = 3.5F / Slopes + 0.5F / PerPixel;

  EdgeMaps()
  {
    for (int direction = 0; direction < 4 * Slopes; ++direction)
    {
      const double major = (direction / Slopes & 1) != 0 ? -1 : 1;
      const double minor = (direction % Slopes + 0.5) * 2 / Slopes - 1;
      std::uint64_t* maps = &this->Maps[direction * Distances];
      for (int pixel = 0; pixel < 64; ++pixel)
      {
        const std::array<double, 2> at{ (pixel & 7) - 3.5, (pixel >> 3) - 3.5 };
        const int axis = direction / (2 * Slopes);
        const double needed = -(major * at[axis] + minor * at[1 - axis]);
        maps[static_cast<int>(std::ceil((needed + 8) * PerPixel))] |= std::uint64_t{ 1 } << pixel;
      }
      std::partial_sum(maps, maps + Distances, maps, std::bit_or<>());
    }
  }

  std::array<std::uint64_t, 4 * Slopes * Distances> Maps{};
};

/**
 * Draws up to four triangles of a cell into a mask. They are stored side by side, so that the
 * compiler can vectorise the work on them.
 */
class TiledTriangles
{
public:
  /// Takes triangles 0 to 3 if `first` is 0, and otherwise triangle 4. `bounds` are the cell's.
  TiledTriangles(const ScreenCell& cell, int first, const Rect& bounds, CoverageMask& mask)
    : Bounds(bounds)
    , Mask(mask)
  {
    // The spare triangles of a cell have no area.
    const auto lanes = [&](int corner, int axis)
    {
      const auto at = [&](int t) { return cell.Triangles[first == 0 ? t : 4][corner][axis]; };
      return Lanes{ at(0), at(1), at(2), at(3) };
    };
    const std::array<Lanes, 3> xs{ lanes(0, 0), lanes(1, 0), lanes(2, 0) };
    const std::array<Lanes, 3> ys{ lanes(0, 1), lanes(1, 1), lanes(2, 1) };
    for (int edge = 0, start = 2; edge < 3; start = edge++)
    {
#pragma GCC unroll 1 // so that it is vectorised
      for (int t = 0; t < 4; ++t)
      {
        const float area = (xs[1][t] - xs[0][t]) * (ys[2][t] - ys[0][t]) -
          (ys[1][t] - ys[0][t]) * (xs[2][t] - xs[0][t]);
        const float dx = xs[edge][t] - xs[start][t];
        const float dy = ys[start][t] - ys[edge][t];
        const float scale =
          std::copysign(1 / std::max({ std::abs(dx), std::abs(dy), 1e-9F }), area);
        const float a = this->A[edge][t] = dy * scale;
        const float b = this->B[edge][t] = dx * scale;
        this->C[edge][t] = std::abs(area) > 1e-6F ? -(a * xs[edge][t] + b * ys[edge][t]) : -1e9F;
        const bool isSteep = std::abs(b) > std::abs(a);
        const float side = (isSteep ? 2.0F : 0.0F) + ((isSteep ? b : a) < 0 ? 1.0F : 0.0F);
        const float direction =
          side * EdgeMaps::Slopes + ((isSteep ? a : b) + 1) * (EdgeMaps::Slopes / 2.0F - 0.01F);
        this->Starts[edge][t] =
          static_cast<float>(static_cast<int>(direction)) * EdgeMaps::Distances + 0.5F;
      }
    }
  }

  /**
   * Returns which of the 8×8 pixels from (x, y) on the triangles cover. The edges are moved outward
   * a little, or gaps would open where triangles meet.
   */
  std::uint64_t PixelsAt(int x, int y) const
  {
    return this->Map(
      static_cast<float>(x + 4), static_cast<float>(y + 4), 1, -0.4F * EdgeMaps::Rounding);
  }

  /**
   * Covers the triangles' pixels under tile (x, y) of a level. It fills the children that lie
   * wholly inside a triangle, and descends into those that an edge crosses.
   */
  void Descend(int level, int x, int y)
  {
    const std::uint64_t open = this->OpenChildren(level, x, y);
    if (level == 0)
    {
      this->Mask.Cover(0, x, y, open & this->PixelsAt(8 * x, 8 * y));
      return;
    }
    const auto size = static_cast<float>(1 << (3 * level));
    const auto map = [&](float lead)
    {
      return this->Map(
        size * static_cast<float>(8 * x + 4), size * static_cast<float>(8 * y + 4), 1 / size, lead);
    };
    constexpr float toCorner = 1 + EdgeMaps::Rounding; // bounds a child's middle-to-corner distance
    const std::uint64_t touched = open & map(-toCorner);
    const std::uint64_t covered = touched & map(toCorner);
    ForEachBit(touched & ~covered,
      [&](int child) { this->Descend(level - 1, 8 * x + (child & 7), 8 * y + (child >> 3)); });
    ForEachBit(covered,
      [&](int child) { this->Fill(level - 1, 8 * x + (child & 7), 8 * y + (child >> 3)); });
  }

private:
  /**
   * Covers everything under tile (x, y) of a level. Small boxes are tested at the lowest level
   * alone, so it is not enough to set the upper bits.
   */
  void Fill(int level, int x, int y)
  {
    level == 0
      ? this->Mask.Cover(0, x, y, CoverageMask::Full)
      : ForEachBit(~this->Mask.Tile(level, x, y),
          [&](int child) { this->Fill(level - 1, 8 * x + (child & 7), 8 * y + (child >> 3)); });
  }

  /// Returns the bits of tile (x, y) of a level that are open and overlap the cell's bounds.
  std::uint64_t OpenChildren(int level, int x, int y) const
  {
    const int shift = 3 * level;
    const int round = (1 << shift) - 1;
    return ~this->Mask.Tile(level, x, y) &
      CoverageMask::Rectangle((this->Bounds.Left >> shift) - 8 * x,
        (this->Bounds.Bottom >> shift) - 8 * y, ((this->Bounds.Right + round) >> shift) - 8 * x,
        ((this->Bounds.Top + round) >> shift) - 8 * y);
  }

  /**
   * Returns the bits of a tile whose middles lie at least `lead` inside one of the triangles. The
   * tile is centred on the screen position (x, y), and has `density` bits to a pixel along each
   * side. `lead` is measured in those bits, and may be negative.
   */
  std::uint64_t Map(float x, float y, float density, float lead) const
  {
    static const auto* const table = new EdgeMaps; // threads may outlive main
    std::array<std::array<int, 4>, 3> entries;
    for (int e = 0; e < 3; ++e)
    {
#pragma GCC unroll 1
      for (int t = 0; t < 4; ++t)
      {
        const float distance =
          (this->A[e][t] * x + this->B[e][t] * y + this->C[e][t]) * density - lead;
        entries[e][t] = static_cast<int>(this->Starts[e][t] +
          (std::min(std::max(-8.0F, distance), 8.0F) + 8) * EdgeMaps::PerPixel);
      }
    }
    std::uint64_t map = 0;
    for (int t = 0; t < 4; ++t)
    {
      map |= table->Maps[entries[0][t]] & table->Maps[entries[1][t]] & table->Maps[entries[2][t]];
    }
    return map;
  }

  using Lanes = std::array<float, 4>;

  const Rect Bounds;
  CoverageMask& Mask;
  ///@{
  /**
   * These describe each edge of each triangle. A x + B y + C is positive on the inner side, and the
   * larger of |A| and |B| is 1.
   */
  std::array<Lanes, 3> A, B, C;
  std::array<Lanes, 3> Starts; // where the maps for its direction start in EdgeMaps::Maps
  ///@}
};

} // namespace

void CoverByTiles(const ScreenCell& cell, CoverageMask& mask)
{
  const Rect bounds = PixelsOf(cell, mask);
  for (int first = 0; first < cell.Count && !bounds.IsEmpty(); first += 4)
  {
    TiledTriangles triangles(cell, first, bounds, mask);
    if (bounds.Width() > 32 || bounds.Height() > 32)
    {
      triangles.Descend(CoverageMask::TopLevel, 0, 0);
      continue;
    }
    // A small cell skips the upper levels, and is drawn straight into the pixels.
    for (int y = bounds.Bottom; y < bounds.Top; y += 8)
    {
      for (int x = bounds.Left; x < bounds.Right; x += 8)
      {
        mask.CoverAt(x, y,
          triangles.PixelsAt(x, y) &
            CoverageMask::Rectangle(0, 0, bounds.Right - x, bounds.Top - y));
      }
    }
  }
}

} // namespace fastcontour
