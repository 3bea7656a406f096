// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/DetailLevels.h"

#include "Core/Grid/Bricks.h"

namespace fastcontour
{
namespace
{

Index3 CoarseSize(const Lattice& fine, Id step)
{
  const Index3 cells = CoverWithCubes(fine.CellDimensions(), step);
  return { cells[0] + 1, cells[1] + 1, cells[2] + 1 };
}

Index3 FineIndex(const Index3& coarse, Id step, const Index3& fineSize)
{
  return { std::min(step * coarse[0], fineSize[0] - 1), std::min(step * coarse[1], fineSize[1] - 1),
    std::min(step * coarse[2], fineSize[2] - 1) };
}

/// The distance, as View::W, beyond which no cell of the scene is larger than a pixel.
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

CoarseLattice::CoarseLattice(const Lattice& fine, Id step, Executor& executor)
  : Step(step)
  , Type(fine.Values.Type)
{
  const Index3 size = CoarseSize(fine, step);
  this->Count = size[0] * size[1] * size[2];
  this->Samples = Buffer(this->MemorySize());
  executor.For(size[2],
    [&](Id z)
    {
      fine.Values.Dispatch(
        [&](auto from)
        {
          auto* to = this->Samples.As<ValueOf<decltype(from)>>() + z * size[0] * size[1];
          IndexBox{ { 0, 0, z }, { size[0], size[1], z + 1 } }.ForEach([&](const Index3& at)
            { *to++ = from[Flatten(FineIndex(at, step, fine.Dimensions), fine.Dimensions)]; });
        });
    });
}

Lattice CoarseLattice::ViewOf(const Lattice& fine) const
{
  Lattice coarse;
  coarse.Values = { this->Samples.As<void>(), this->Type, this->Count, 1 };
  coarse.Dimensions = CoarseSize(fine, this->Step);
  coarse.Origin = fine.Origin;
  coarse.Axes = fine.Axes;
  for (int a = 0; a < 3; ++a)
  {
    for (Id i = 0; i < coarse.Dimensions[a]; ++i)
    {
      coarse.Ticks[a].push_back(fine.Tick(a, std::min(this->Step * i, fine.Dimensions[a] - 1)));
    }
  }
  return coarse;
}

void NameAsFine(Surface& surface, const Lattice& coarse, Id step, const Lattice& fine)
{
  const auto rename = [step](Id& id, const Index3& from, const Index3& to)
  { id = Flatten(FineIndex(Unflatten(id, from), step, to), to); };
  for (Id p = 0; surface.Crossings && p < surface.PointCount; ++p)
  {
    rename(surface.Crossings.As<Crossing>()[p].From, coarse.Dimensions, fine.Dimensions);
    rename(surface.Crossings.As<Crossing>()[p].To, coarse.Dimensions, fine.Dimensions);
  }
  for (const Primitives& cells : surface.Cells)
  {
    for (Id i = 0; cells.SourceCells && i < cells.Count; ++i)
    {
      rename(cells.SourceCells.As<Id>()[i], coarse.CellDimensions(), fine.CellDimensions());
    }
  }
}

Visible DetailLevels::Find(
  const Volume& volume, const View& camera, const RaySettings& settings, Executor& executor)
{
  const Lattice& fine = *volume.World.Grid;
  const bool coarsens =
    settings.Coarsen && !settings.Simplify && !fine.HiddenCells && !fine.HiddenPoints;
  const Id coarsest =
    coarsens ? *std::min_element(fine.Dimensions.begin(), fine.Dimensions.end()) / 4 : 1;
  const double unit = SubpixelDistance(volume.World);
  const auto atItsDistances = [&](Scene scene, Id step)
  {
    scene.Distances = { step > 1 ? static_cast<double>(step) * unit : -HUGE_VAL,
      2 * step <= coarsest ? static_cast<double>(2 * step) * unit : HUGE_VAL };
    return scene;
  };
  Visible visible = this->Finest.Find(
    { atItsDistances(volume.World, 1), volume.Tree, volume.Bits, volume.Outlines }, settings,
    executor);
  this->RaysInLastCall = this->Finest.RaysInLastCall;
  for (Id step = 2; step <= coarsest; step *= 2)
  {
    if (!atItsDistances(volume.World, step).Reaches({ {}, fine.CellDimensions() }))
    {
      continue;
    }
    auto found = this->Coarser.find(step);
    Level& level = (found != this->Coarser.end()
        ? found
        : this->Coarser.emplace(step, Level{ { fine, step, executor }, {}, {} }).first)
                     ->second;
    const Lattice coarse = level.Samples.ViewOf(fine);
    if (!level.Tree)
    {
      const Grid grid = coarse;
      level.Tree.emplace(coarse, Bricks(grid, 0).CuttableSpans(executor));
    }
    ClassifiedTiles bits(coarse, volume.Bits.Values);
    const Scene scene = atItsDistances(Scene::Of(coarse, camera).value(), step);
    visible.Distant.push_back({ coarse, step,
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
