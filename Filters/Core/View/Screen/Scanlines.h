// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Scanlines_h
#define fastcontour_Scanlines_h

#include "Core/View/Screen/CoverageMask.h"

/**
 * @file
 * Finds the pixels that a projected triangle covers, row by row. A triangle covers a pixel if it
 * contains the pixel's centre. The coverage mask and the depth buffer both draw with these.
 */

namespace fastcontour
{

/**
 * Returns the first pixel, in a line of `count`, whose centre is not before `position`. Returns
 * `count` if there is none.
 */
inline int FirstPixelFrom(float position, int count)
{
  // Truncation rounds down only for positive numbers, so count from the far end.
  const auto end = static_cast<float>(count);
  return count - static_cast<int>(std::max(0.0F, std::min(end + 0.5F - position, end)));
}

/// Returns the pixels of the mask's window whose centres lie within a cell's bounds.
inline Rect PixelsOf(const ScreenCell& cell, const CoverageMask& mask)
{
  return { FirstPixelFrom(cell.Low[0], mask.Width), FirstPixelFrom(cell.Low[1], mask.Height),
    FirstPixelFrom(cell.High[0], mask.Width), FirstPixelFrom(cell.High[1], mask.Height) };
}

/**
 * Calls `span(y, left, right)` for each row that a triangle meets in a window of `width` by
 * `height`. The triangle covers the pixels from `left` up to `right`, which may be none. Two
 * triangles that share an edge leave no pixel between them.
 */
template <typename Span>
void ForEachSpan(const ScreenTriangle& triangle, int width, int height, Span&& span)
{
  const auto [lowest, highest] = std::minmax({ triangle[0][1], triangle[1][1], triangle[2][1] });
  const int top = FirstPixelFrom(highest, height);
  int y = FirstPixelFrom(lowest, height);
  if (y >= top)
  {
    return;
  }
  // Each edge is taken from its lower end, whichever triangle has it. A fourth edge repeats the
  // first, to fill a SIMD vector.
  std::array<float, 4> xs, ys, ends, slopes;
  for (int e = 0; e < 4; ++e)
  {
    const ScreenPoint& a = triangle[e % 3];
    const ScreenPoint& b = triangle[(e + 1) % 3];
    xs[e] = (a[1] < b[1] ? a : b)[0];
    ys[e] = std::min(a[1], b[1]);
    ends[e] = std::max(a[1], b[1]);
    slopes[e] = (b[0] - a[0]) / (b[1] - a[1]);
  }
  for (; y < top; ++y)
  {
    const float centre = static_cast<float>(y) + 0.5F;
    std::array<float, 4> lefts, rights;
#pragma GCC unroll 1 // so that it is vectorised
    for (int e = 0; e < 4; ++e)
    {
      const bool crosses = (ys[e] <= centre) & (centre <= ends[e]) & (ys[e] < ends[e]);
      const float x = xs[e] + (centre - ys[e]) * slopes[e];
      lefts[e] = crosses ? x : HUGE_VALF;
      rights[e] = crosses ? x : -HUGE_VALF;
    }
    span(y, FirstPixelFrom(std::min({ lefts[0], lefts[1], lefts[2] }), width),
      FirstPixelFrom(std::max({ rights[0], rights[1], rights[2] }), width));
  }
}

/// Returns the screen position of a point with the homogeneous coordinates (X, Y, W).
inline ScreenPoint ToScreen(const Vec3& point)
{
  const double scale = 1 / point[2];
  return { static_cast<float>(point[0] * scale), static_cast<float>(point[1] * scale) };
}

/**
 * The size, in pixels, beyond which a triangle is not used to hide others, because floats cannot
 * place its edges well enough.
 */
constexpr double LargestOccluder = 1e5;

} // namespace fastcontour

#endif
