// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CoverageMask_h
#define fastcontour_CoverageMask_h

#include "Core/View/Screen/View.h"

/**
 * @file
 * Declares the hierarchical coverage mask, which records the pixels that nearer surface has
 * covered, and the ways to draw a cell's triangles into it. A pixel that is not covered is called
 * open.
 *
 * A tile here is 8×8 bits of the mask, and not a tile of a lattice. Section numbers refer to
 * Livnat's dissertation (see KdTree).
 */

namespace fastcontour
{

/// A position in a window, in pixels. The centre of pixel (0, 0) is at (0.5, 0.5).
using ScreenPoint = std::array<float, 2>;

using ScreenTriangle = std::array<ScreenPoint, 3>;

/// The triangles of one cell, projected to the screen, and their bounding rectangle.
struct ScreenCell
{
  std::array<ScreenTriangle, 5> Triangles;
  int Count = 0; // how many triangles are in use; the others have no area
  ScreenPoint Low{ HUGE_VALF, HUGE_VALF };
  ScreenPoint High{ -HUGE_VALF, -HUGE_VALF };
};

/**
 * Records which pixels of a window are covered, in three levels of 8×8 tiles.
 *
 * A tile is one 64-bit word, whose bit x + 8 * y is column x of row y. At level 0 a bit is a pixel.
 * At a higher level, it says that a whole tile of the level below, its child, is covered.
 */
class CoverageMask
{
public:
  static constexpr int Edge = 512; // the most pixels along each side of a window
  static constexpr int TopLevel = 2;
  static constexpr std::uint64_t Full = ~std::uint64_t{ 0 };

  /// Makes a mask whose pixels are all open. Pixels outside the window count as covered.
  CoverageMask(int width, int height);

  /// Returns whether any of `pixels` is open. A large rectangle is searched from the top down.
  bool ShowsThrough(const Rect& pixels) const
  {
    if (pixels.Width() > 8 || pixels.Height() > 8)
    {
      return !pixels.IsEmpty() && this->LargeShowsThrough(pixels);
    }
    return this->OpenAt(pixels) != 0;
  }

  /**
   * Returns the open pixels in a rectangle of at most 8×8, laid out as a tile whose bit 0 is the
   * rectangle's lower left pixel.
   */
  std::uint64_t OpenAt(const Rect& pixels) const
  {
    const int x = pixels.Left >> 3;
    const int y = pixels.Bottom >> 3;
    const int shift = 8 * (pixels.Bottom & 7);
    // A tile past the window's edge gives no bits, so any other will do in its place.
    const auto column = [&](int i)
    {
      return this->Tile(0, i & 63, y & 63) >> shift |
        this->Tile(0, i & 63, (y + 1) & 63) << 8 << (56 - shift);
    };
    const std::uint64_t stays = Columns[8 - (pixels.Left & 7)];
    const std::uint64_t covered = (column(x) >> (pixels.Left & 7) & stays) |
      (column(x + 1) << (8 - (pixels.Left & 7)) & ~stays);
    return ~covered & Columns[std::max(pixels.Width(), 0)] & Rows[std::max(pixels.Height(), 0)];
  }

  /// Covers the pixels of row y from `left` up to `right`.
  void CoverSpan(int y, int left, int right)
  {
    for (int x = left >> 3; x * 8 < right; ++x)
    {
      this->Cover(0, x, y >> 3, std::uint64_t{ Run(left - 8 * x, right - 8 * x) } << (8 * (y & 7)));
    }
  }

  /**
   * Covers the pixels that are set in `bits`, which is laid out as a tile whose bit 0 is pixel (x,
   * y). All of those pixels must lie within the window.
   */
  void CoverAt(int x, int y, std::uint64_t bits)
  {
    const std::uint64_t stays = Columns[8 - (x & 7)];
    const std::array<std::uint64_t, 2> columns{ (bits & stays) << (x & 7),
      (bits & ~stays) >> (8 - (x & 7)) };
    for (int i = 0; i < 2; ++i)
    {
      // A tile past the window's edge gets no bits, so any other will do in its place.
      const int column = ((x >> 3) + i) & 63;
      this->Cover(0, column, y >> 3, columns[i] << (8 * (y & 7)));
      this->Cover(0, column, ((y >> 3) + 1) & 63, columns[i] >> 8 >> (56 - 8 * (y & 7)));
    }
  }

  /// Sets `bits` in tile (x, y) of a level. If that fills the tile, it updates the levels above.
  void Cover(int level, int x, int y, std::uint64_t bits)
  {
    std::uint64_t& tile = this->Tiles[Offset(level, x, y)];
    const bool wasOpen = tile != Full;
    tile |= bits;
    if (wasOpen & (tile == Full) & (level < TopLevel))
    {
      this->Cover(level + 1, x >> 3, y >> 3, std::uint64_t{ 1 } << ((x & 7) + 8 * (y & 7)));
    }
  }

  /// Returns the bits of tile (x, y) of a level.
  std::uint64_t Tile(int level, int x, int y) const { return this->Tiles[Offset(level, x, y)]; }

  /// Returns the bits of a tile that lie in a rectangle, which may reach past the tile.
  static std::uint64_t Rectangle(int left, int bottom, int right, int top)
  {
    const auto at = [](int count) { return std::clamp(count, 0, 8); };
    return Columns[at(right)] & ~Columns[at(left)] & Rows[at(top)] & ~Rows[at(bottom)];
  }

  /// Returns the bits of one row of a tile from column `left` up to `right`, clamped to the tile.
  static unsigned Run(int left, int right)
  {
    return ((1U << std::clamp(right, 0, 8)) - 1) & ~((1U << std::clamp(left, 0, 8)) - 1);
  }

  const int Width, Height;

private:
  ///@{
  /// Column is a tile's first column. Columns[n] is its first n columns, Rows[n] its first n rows.
  static constexpr std::uint64_t Column = 0x0101010101010101;
  static constexpr std::array<std::uint64_t, 9> Columns{ 0, Column, 3 * Column, 7 * Column,
    15 * Column, 31 * Column, 63 * Column, 127 * Column, Full };
  static constexpr std::array<std::uint64_t, 9> Rows{ 0, Full >> 56, Full >> 48, Full >> 40,
    Full >> 32, Full >> 24, Full >> 16, Full >> 8, Full };
  ///@}

  /// Returns the position in Tiles of tile (x, y) of a level.
  static int Offset(int level, int x, int y)
  {
    return level == 0 ? 65 + x + 64 * y : (level == 1 ? 1 + x + 8 * y : 0);
  }

  /// Does the work of ShowsThrough for a rectangle that is wider or taller than 8 pixels.
  bool LargeShowsThrough(const Rect& pixels) const;

  /// Returns whether any of `pixels` is open under tile (x, y) of a level.
  bool ShowsThrough(const Rect& pixels, int level, int x, int y) const;

  std::array<std::uint64_t, 1 + 64 + 4096> Tiles{};
};

/**
 * Covers a cell's pixels as SAGE does: it scan-converts the whole cell at the mask's lowest level
 * (section 6.3.2).
 */
void ScanConvert(const ScreenCell& cell, CoverageMask& mask);

/**
 * Returns the first open pixel under a cell's triangles, as x + CoverageMask::Edge * y, or -1 if
 * there is none. If `covers` is set, it also covers all the pixels under them.
 */
int FindFirstOpen(const ScreenCell& cell, CoverageMask& mask, bool covers);

/**
 * Covers a cell's pixels as WISE does: in every tile that is not covered already, a triangle is the
 * intersection of three precomputed coverage maps, one for each edge (section 6.2.2).
 */
void CoverByTiles(const ScreenCell& cell, CoverageMask& mask);

} // namespace fastcontour

#endif
