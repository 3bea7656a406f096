// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Bits.h"
#include "Core/View/Screen/Scanlines.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/View/Screen/ScanConvert.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

/**
 * @file
 * Implements ScanConvert and FindFirstOpen, which CoverageMask.h declares. A cell that fits in 8×8
 * pixels is tested against a row of pixels at a time with SIMD. A larger one is drawn in spans.
 */

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/**
 * Returns the pixels that a cell's triangles cover, as a tile whose bit 0 is the lower left of
 * `pixels`. It tests 8 columns in each row of `pixels`, which has at most 8 rows.
 */
std::uint64_t SmallCoverage(const ScreenCell& cell, const Rect& pixels)
{
  const hn::CappedTag<float, 8> d;
  std::uint64_t covered = 0;
  for (int column = 0; column < 8; column += static_cast<int>(hn::Lanes(d)))
  {
    const auto xs = hn::Iota(d, static_cast<float>(pixels.Left + column) + 0.5F);
    const auto fromX = [&](const ScreenPoint& p) HWY_ATTR { return hn::Sub(hn::Set(d, p[0]), xs); };
    for (int t = 0; t < cell.Count; ++t)
    {
      const ScreenTriangle& triangle = cell.Triangles[t];
      const auto ax = fromX(triangle[0]);
      const auto bx = fromX(triangle[1]);
      const auto cx = fromX(triangle[2]);
      auto ys = hn::Set(d, static_cast<float>(pixels.Bottom) + 0.5F);
      for (int row = 0; row < pixels.Height(); ++row, ys = hn::Add(ys, hn::Set(d, 1)))
      {
        // Two triangles get exactly opposite values for an edge that they share.
        const auto ay = hn::Sub(hn::Set(d, triangle[0][1]), ys);
        const auto by = hn::Sub(hn::Set(d, triangle[1][1]), ys);
        const auto cy = hn::Sub(hn::Set(d, triangle[2][1]), ys);
        const auto ab = hn::Sub(hn::Mul(ax, by), hn::Mul(ay, bx));
        const auto bc = hn::Sub(hn::Mul(bx, cy), hn::Mul(by, cx));
        const auto ca = hn::Sub(hn::Mul(cx, ay), hn::Mul(cy, ax));
        const auto inside = hn::Xor(hn::Lt(hn::Min(ab, hn::Min(bc, ca)), hn::Zero(d)),
          hn::Gt(hn::Max(ab, hn::Max(bc, ca)), hn::Zero(d)));
        std::uint8_t bits[8] = {};
        hn::StoreMaskBits(d, inside, bits);
        covered |= std::uint64_t{ bits[0] } << (8 * row + column);
      }
    }
  }
  return covered;
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(SmallCoverage);

void ScanConvert(const ScreenCell& cell, CoverageMask& mask)
{
  FindFirstOpen(cell, mask, true);
}

int FindFirstOpen(const ScreenCell& cell, CoverageMask& mask, bool covers)
{
  const Rect pixels = PixelsOf(cell, mask);
  if (pixels.Width() <= 8 && pixels.Height() <= 8)
  {
    std::uint64_t found = mask.OpenAt(pixels);
    found &= found == 0 ? 0 : HWY_DYNAMIC_DISPATCH(SmallCoverage)(cell, pixels);
    if (found == 0)
    {
      return -1;
    }
    mask.CoverAt(pixels.Left, pixels.Bottom, covers ? found : 0);
    return pixels.Left + (LowestBit(found) & 7) +
      CoverageMask::Edge * (pixels.Bottom + (LowestBit(found) >> 3));
  }
  unsigned first = ~0U;
  const auto span = [&](int y, int left, int right)
  {
    for (int x = left; x < right && static_cast<unsigned>(x + CoverageMask::Edge * y) < first;
         x += 8)
    {
      const std::uint64_t open = mask.OpenAt({ x, y, std::min(x + 8, right), y + 1 });
      first =
        open == 0 ? first : std::min<unsigned>(first, x + LowestBit(open) + CoverageMask::Edge * y);
    }
    mask.CoverSpan(y, left, covers ? right : left);
  };
  for (int t = 0; t < cell.Count; ++t)
  {
    ForEachSpan(cell.Triangles[t], mask.Width, mask.Height, span);
  }
  return static_cast<int>(first);
}

} // namespace fastcontour
#endif
