// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Rays/DetailLevels.h"

#include "Core/Grid/Bricks.h"

namespace fastcontour
{
namespace
{

/// Returns the distance, as View::W, beyond which no cell of the scene is larger than a pixel.
double SubpixelDistance(const Scene& scene)
{
  Vec3 edges;
  for (int a = 0; a < 3; ++a)
  {
    for (Id i = 1; i < Size(scene.Ticks[a]); ++i)
    {
      edges[a] = std::max(edges[a], scene.Ticks[a][i] - scene.Ticks[a][i - 1]);
    }
  }
  const std::array<Plane, 4> planes = scene.Camera.ClipPlanes();
  return std::max(planes[0].Reach(edges), planes[1].Reach(edges));
}

} // namespace

Visible DetailLevels::Find(
  const ViewedVolume& volume, const View& camera, const RaySettings& settings, Executor& executor)
{
  const Lattice& fine = *volume.Scene.Grid;
  const bool coarsens =
    settings.Coarsen && !settings.Simplify && !fine.HiddenCells && !fine.HiddenPoints;
  const Id coarsest =
    coarsens ? *std::min_element(fine.Dimensions.begin(), fine.Dimensions.end()) / 4 : 1;
  const double unit = SubpixelDistance(volume.Scene);
  const auto atItsDistances = [&](Scene scene, Id step)
  {
    scene.Distances = { step > 1 ? static_cast<double>(step) * unit : -HUGE_VAL,
      2 * step <= coarsest ? static_cast<double>(2 * step) * unit : HUGE_VAL };
    return scene;
  };
  Visible visible = this->Finest.Find(
    { atItsDistances(volume.Scene, 1), volume.Tree, volume.Bits, volume.Outlines }, settings,
    executor);
  this->RaysInLastCall = this->Finest.RaysInLastCall;
  for (Id step = 2; step <= coarsest; step *= 2)
  {
    if (!atItsDistances(volume.Scene, step).Reaches({ {}, fine.CellDimensions() }))
    {
      continue;
    }
    auto found = this->Coarser.find(step);
    Level& level = (found != this->Coarser.end()
        ? found
        : this->Coarser.emplace(step, Level{ { fine, step, executor }, {}, {} }).first)
                     ->second;
    const Lattice coarse = level.Samples.AsLattice(fine);
    if (!level.Tree)
    {
      const Grid grid = coarse;
      level.Tree.emplace(coarse, Bricks(grid, 0).CuttableSpans(executor));
    }
    ClassifiedTiles bits(coarse, volume.Bits.Values);
    const Scene scene = atItsDistances(Scene::Of(coarse, camera).value(), step);
    visible.CoarserLevels.push_back({ coarse, step,
      level.Rays.Find({ scene, *level.Tree, bits, volume.Outlines }, settings, executor).Cuts });
    this->RaysInLastCall = std::max(this->RaysInLastCall, level.Rays.RaysInLastCall);
  }
  return visible;
}

std::size_t DetailLevels::MemorySize() const
{
  std::size_t bytes = this->Finest.MemorySize();
  for (const auto& [step, level] : this->Coarser)
  {
    bytes += level.Samples.MemorySize() + (level.Tree ? level.Tree->MemorySize() : 0) +
      level.Rays.MemorySize();
  }
  return bytes;
}

} // namespace fastcontour
