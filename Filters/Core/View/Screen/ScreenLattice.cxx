// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Screen/ScreenLattice.h"

#include "Core/Grid/Field/Isovalue.h"

namespace fastcontour
{

ScreenLattice::ScreenLattice(const Scene& scene, const View& view, double margin)
  : Grid(*scene.Grid)
  , Camera(view)
  , Margin(margin)
{
  const std::array<Plane, 4> planes = view.ClipPlanes();
  for (int a = 0; a < 3; ++a)
  {
    this->Terms[a].resize(scene.Ticks[a].size());
    for (Id i = 0; i < Size(scene.Ticks[a]); ++i)
    {
      for (int k = 0; k < 4; ++k)
      {
        this->Terms[a][i][k] =
          planes[k].Normal[a] * scene.Ticks[a][i] + (a == 0 ? planes[k].Offset : 0);
      }
    }
  }
}

std::uint64_t ScreenLattice::CellsThatShow(
  const IndexBox& box, std::uint64_t cells, const CoverageMask& mask) const
{
  // The four lanes are a footprint's left, bottom, right and top. They are measured from the box's
  // first corner, so floats are precise enough.
  using Lanes = std::array<float, 4>;
  std::array<std::array<Lanes, 4>, 3> sides;
  std::array<std::array<std::array<float, 2>, 4>, 3> depths;
  View::Clip first{};
  for (int a = 0; a < 3; ++a)
  {
    for (int k = 0; k < 3; ++k)
    {
      first[k] += this->Terms[a][box.Begin[a]][k];
    }
  }
  const double scale = 1 / first[2];
  const std::array<double, 2> origin{ first[0] * scale, first[1] * scale };
  for (int a = 0; a < 3; ++a)
  {
    const View::Clip* terms = &this->Terms[a][box.Begin[a]];
    std::array<float, 3> last{};
    for (Id i = 0; i < box.End[a] - box.Begin[a]; ++i)
    {
      const double w = (terms[i + 1][2] - terms[0][2]) * scale;
      const auto along = [&](int k)
      { return static_cast<float>((terms[i + 1][k] - terms[0][k]) * scale - origin[k] * w); };
      const std::array<float, 3> next{ along(0), along(1), static_cast<float>(w) };
      sides[a][i] = { std::min(last[0], next[0]), std::min(last[1], next[1]),
        std::max(last[0], next[0]), std::max(last[1], next[1]) };
      depths[a][i] = { std::min(last[2], next[2]), std::max(last[2], next[2]) };
      last = next;
    }
  }

  const auto width = static_cast<float>(this->Camera.Width);
  const auto height = static_cast<float>(this->Camera.Height);
  const double margin = this->Margin + 0.02; // for the floats' rounding
  const auto start = [&](int k, double sign)
  { return static_cast<float>(origin[k] + 0.5 * (k == 0 ? width : height) + 0.5 + sign * margin); };
  const Lanes starts{ start(0, -1), start(1, -1), start(0, 1), start(1, 1) };
  const Lanes limits{ width, height, width, height };
  constexpr Lanes outward{ -1, -1, 1, 1 };
  std::uint64_t shown = 0;
  ForEachBit(cells,
    [&](int bit)
    {
      const std::array<int, 3> i{ bit & 3, (bit >> 2) & 3, bit >> 4 };
      const auto inverse = [&](int k) {
        return 1 /
          std::max(1e-12F, 1 + depths[0][i[0]][k] + depths[1][i[1]][k] + depths[2][i[2]][k]);
      };
      const float atNearest = inverse(0);
      const float atFarthest = inverse(1);
      std::array<int, 4> pixels;
#pragma GCC unroll 1 // so that it is vectorised
      for (int k = 0; k < 4; ++k)
      {
        const float side = sides[0][i[0]][k] + sides[1][i[1]][k] + sides[2][i[2]][k];
        const float at = starts[k] + side * (side * outward[k] > 0 ? atNearest : atFarthest);
        pixels[k] = static_cast<int>(std::min(std::max(0.0F, at), limits[k]));
      }
      shown |= std::uint64_t{ mask.ShowsThrough({ pixels[0], pixels[1], pixels[2], pixels[3] }) }
        << bit;
    });
  return shown;
}

void ScreenLattice::ProjectEdges(
  const Index3& origin, Range<const Site> sites, double value, ScreenPoint* points) const
{
  const Index3 steps = this->Grid.Steps();
  const std::array<double, 2> middle{ 0.5 * this->Camera.Width, 0.5 * this->Camera.Height };
  this->Grid.Values.Dispatch(
    [&](auto samples)
    {
      const Isovalue<ValueOf<decltype(samples)>> isovalue(value);
      for (const Site site : sites)
      {
        const int axis = site >> 12;
        const Index3 at = IndexAt(origin, site);
        const Id from = this->Grid.SampleId(at);
        const double t = isovalue.Fraction(samples[from], samples[from + steps[axis]]);
        const View::Clip* edge = &this->Terms[axis][at[axis]];
        const auto clip = [&](int k)
        {
          return this->Terms[0][at[0]][k] + this->Terms[1][at[1]][k] + this->Terms[2][at[2]][k] +
            t * (edge[1][k] - edge[0][k]);
        };
        const double scale = 1 / clip(2);
        points[site] = { static_cast<float>(middle[0] + clip(0) * scale),
          static_cast<float>(middle[1] + clip(1) * scale) };
      }
    });
}

} // namespace fastcontour
