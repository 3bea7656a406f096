// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Screen/Scene.h"

namespace fastcontour
{

std::optional<Scene> Scene::Of(const Lattice& lattice, const View& view)
{
  if (lattice.Dimension() < 3 || lattice.IsCurvilinear() || Determinant(lattice.Axes) == 0)
  {
    return {};
  }
  Scene scene{ &lattice, {}, {}, {} };
  Basis axes = lattice.Axes;
  for (int a = 0; a < 3; ++a)
  {
    const double sign = lattice.Tick(a, 1) > lattice.Tick(a, 0) ? 1 : -1;
    axes[a] = sign * axes[a];
    for (Id i = 0; i < lattice.Dimensions[a]; ++i)
    {
      scene.Ticks[a].push_back(sign * (lattice.Tick(a, i) - lattice.Tick(a, 0)));
      if (i > 0 && scene.Ticks[a][i] <= scene.Ticks[a][i - 1])
      {
        return {};
      }
    }
  }
  scene.Camera = view.InFrame(lattice.Position({}), axes);
  scene.Viewpoint = scene.Camera.FindEye();
  return scene;
}

} // namespace fastcontour
