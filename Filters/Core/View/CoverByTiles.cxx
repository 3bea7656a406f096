// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Bits.h"
#include "Core/View/Scanlines.h"

namespace fastcontour
{
namespace
{

/// A x + B y + C, which is not negative on the triangle's side. Exact: the corners are rounded to
/// 1/256 of a pixel.
struct EdgeFunction
{
  Id A, B, C;

  /// The bits of an 8×8 grid of points, from (x, y) on and `step` apart, that pass.
  std::uint64_t Map(Id x, Id y, Id step) const
  {
    std::uint64_t map = 0;
    const double perColumn = 1 / static_cast<double>(this->A * step);
    Id value = this->A * x + this->B * y + this->C;
    for (int row = 0; row < 8; ++row, value += this->B * step)
    {
      // The column at which the function is 0, less a hair on the side that fails.
      const double zero = std::clamp((-0.5 - static_cast<double>(value)) * perColumn, -1.0, 8.0);
      const unsigned before = CoverageMask::Run(0, static_cast<int>(zero + 1));
      const unsigned passes =
        this->A == 0 ? (value >= 0 ? 255 : 0) : (this->A > 0 ? ~before & 255 : before);
      map |= std::uint64_t{ passes } << (8 * row);
    }
    return map;
  }
};

struct Tiling
{
  std::array<EdgeFunction, 3> Edges;
  Rect Bounds;
  CoverageMask& Mask;

  void Descend(int level, int x, int y)
  {
    const int shift = 3 * level;
    const int round = (1 << shift) - 1;
    std::uint64_t touched = ~this->Mask.Tile(level, x, y) &
      CoverageMask::Rectangle((this->Bounds.Left >> shift) - 8 * x,
        (this->Bounds.Bottom >> shift) - 8 * y, ((this->Bounds.Right + round) >> shift) - 8 * x,
        ((this->Bounds.Top + round) >> shift) - 8 * y);
    // Above the pixels, maps pay only if there are many parts to tell apart.
    std::uint64_t covered = level == 0 || CountBits(touched) > 4 ? touched : 0;
    const bool mapped = covered != 0;
    const Id step = Id{ 256 } << shift;
    const Id across = step - 256; // from a part's first pixel centre to its last
    for (Id e = 0; mapped && e < 3; ++e)
    {
      const EdgeFunction& edge = this->Edges[e];
      const Id left = 8 * step * x + 128;
      const Id bottom = 8 * step * y + 128;
      covered &= edge.Map(left + (edge.A < 0) * across, bottom + (edge.B < 0) * across, step);
      touched &= level == 0
        ? 0
        : edge.Map(left + (edge.A > 0) * across, bottom + (edge.B > 0) * across, step);
    }
    this->Mask.Cover(level, x, y, covered);
    ForEachBit(touched & ~covered,
      [&](int part) { this->Descend(level - 1, 8 * x + (part & 7), 8 * y + (part >> 3)); });
  }
};

} // namespace

void CoverByTiles(const ScreenTriangle& triangle, CoverageMask& mask)
{
  std::array<std::array<Id, 2>, 3> p;
  for (int i = 0; i < 3; ++i)
  {
    p[i] = { static_cast<Id>(256 * triangle[i][0]), static_cast<Id>(256 * triangle[i][1]) };
  }
  const Id area =
    (p[1][0] - p[0][0]) * (p[2][1] - p[0][1]) - (p[1][1] - p[0][1]) * (p[2][0] - p[0][0]);
  const auto [left, right] = std::minmax({ triangle[0][0], triangle[1][0], triangle[2][0] });
  const auto [bottom, top] = std::minmax({ triangle[0][1], triangle[1][1], triangle[2][1] });
  constexpr float rounding = 1.0F / 128;
  Tiling tiling{ {},
    { FirstPixelFrom(left - rounding, mask.Width), FirstPixelFrom(bottom - rounding, mask.Height),
      FirstPixelFrom(right + rounding, mask.Width), FirstPixelFrom(top + rounding, mask.Height) },
    mask };
  if (area == 0 || tiling.Bounds.IsEmpty())
  {
    return;
  }
  for (int e = 0; e < 3; ++e)
  {
    const auto& from = p[area > 0 ? e : (e + 1) % 3];
    const auto& to = p[area > 0 ? (e + 1) % 3 : e];
    tiling.Edges[e] = { from[1] - to[1], to[0] - from[0], from[0] * to[1] - from[1] * to[0] };
  }
  tiling.Descend(CoverageMask::TopLevel, 0, 0);
}

} // namespace fastcontour
