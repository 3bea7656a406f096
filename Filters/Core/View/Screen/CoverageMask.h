// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CoverageMask_h
#define fastcontour_CoverageMask_h

#include "Core/View/Screen/View.h"

namespace fastcontour
{

using ScreenPoint = std::array<float, 2>;
using ScreenTriangle = std::array<ScreenPoint, 3>;

/// The triangles of one cell, and their bounds.
struct ScreenCell
{
  std::array<ScreenTriangle, 5> Triangles;
  int Count = 0;
  ScreenPoint Low{ HUGE_VALF, HUGE_VALF };
  ScreenPoint High{ -HUGE_VALF, -HUGE_VALF };
};

/**
 * Which pixels of a window are covered, in three levels of 8×8 tiles. A bit of the lowest level is
 * a pixel, and a bit above says that a whole tile below is covered.
 */
class CoverageMask
{
public:
  static constexpr int Edge = 512;
  static constexpr int TopLevel = 2;
  static constexpr std::uint64_t Full = ~std::uint64_t{ 0 };

  /// Pixels outside the window count as covered.
  CoverageMask(int width, int height);

  /// Top down: whether some pixel of `pixels` is not covered.
  bool ShowsThrough(const Rect& pixels) const
  {
    if (pixels.Width() > 8 || pixels.Height() > 8)
    {
      return !pixels.IsEmpty() && this->LargeShowsThrough(pixels);
    }
    return this->OpenAt(pixels) != 0;
  }

  /// The open ones among at most 8×8 pixels, as a tile that starts with them.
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

  /// Covers some of the 8×8 pixels from (x, y) on. All that are set must lie within the window.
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

  /// Bottom up: adds bits to a tile, and tells the levels above if that fills it.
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

  std::uint64_t Tile(int level, int x, int y) const { return this->Tiles[Offset(level, x, y)]; }

  /// The bits of a tile in a range of its columns and rows, which may reach past it.
  static std::uint64_t Rectangle(int left, int bottom, int right, int top)
  {
    const auto at = [](int count) { return std::clamp(count, 0, 8); };
    return Columns[at(right)] & ~Columns[at(left)] & Rows[at(top)] & ~Rows[at(bottom)];
  }

  /// The bits of one row of a tile in a range of its columns.
  static unsigned Run(int left, int right)
  {
    return ((1U << std::clamp(right, 0, 8)) - 1) & ~((1U << std::clamp(left, 0, 8)) - 1);
  }

  const int Width, Height;

private:
  ///@{
  /// The bits of a tile's first so many.
  static constexpr std::uint64_t Column = 0x0101010101010101;
  static constexpr std::array<std::uint64_t, 9> Columns{ 0, Column, 3 * Column, 7 * Column,
    15 * Column, 31 * Column, 63 * Column, 127 * Column, Full };
  static constexpr std::array<std::uint64_t, 9> Rows{ 0, Full >> 56, Full >> 48, Full >> 40,
    Full >> 32, Full >> 24, Full >> 16, Full >> 8, Full };
  ///@}

  static int Offset(int level, int x, int y)
  {
    return level == 0 ? 65 + x + 64 * y : (level == 1 ? 1 + x + 8 * y : 0);
  }

  bool LargeShowsThrough(const Rect& pixels) const;
  bool ShowsThrough(const Rect& pixels, int level, int x, int y) const;

  std::array<std::uint64_t, 1 + 64 + 4096> Tiles{};
};

/// SAGE's way: a whole cell at a time, scan-converted at the lowest level (Livnat's section 6.3.2).
void ScanConvert(const ScreenCell& cell, CoverageMask& mask);

/// The first open pixel of the cell, as x + Edge * y; or -1. With `covers`, it then covers them
/// all.
int FindFirstOpen(const ScreenCell& cell, CoverageMask& mask, bool covers);

/**
 * WISE's way: each triangle is the product of three precomputed coverage maps, one for each edge,
 * in every tile that is not covered already (section 6.2.2).
 */
void CoverByTiles(const ScreenCell& cell, CoverageMask& mask);

} // namespace fastcontour

#endif
