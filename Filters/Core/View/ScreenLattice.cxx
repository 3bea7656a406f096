// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/ScreenLattice.h"

#include "Core/Grid/Isovalue.h"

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
        const Id from = Flatten(at, this->Grid.Dimensions);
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
