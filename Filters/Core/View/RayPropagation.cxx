// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/RayPropagation.h"

namespace fastcontour
{
namespace
{

constexpr Id RaysPerBatch = 32768;

std::vector<RayHit> CastAll(const std::vector<RayOrder::Pixel>& pixels, const Scene& scene,
  const Octree& octree, CrossedTiles& crossed, const CaseTable& cases, Executor& executor)
{
  std::vector<RayHit> hits(pixels.size());
  executor.ForRanges(Size(pixels), 512,
    [&](Id begin, Id end)
    {
      RayCaster caster(scene, octree, crossed, cases);
      for (Id i = begin; i < end; ++i)
      {
        hits[i] = caster.Cast(pixels[i][0], pixels[i][1]);
      }
    });
  return hits;
}

/// A pixel for the seed of each patch that is in view.
std::vector<RayOrder::Pixel> SeedPixels(const Patches& patches, const Scene& scene)
{
  std::vector<RayOrder::Pixel> pixels;
  for (const Patches::Patch& patch : patches.All)
  {
    const Index3 seed = Tiles(*scene.Grid).CellAt(patch.Slots.front());
    const Rect area = scene.Camera.Project(scene.BoxOf(IndexBox::Of(seed)), 0.5).Pixels;
    if (!area.IsEmpty())
    {
      pixels.push_back(RayOrder(area).Next());
    }
  }
  return pixels;
}

} // namespace

bool RayPropagation::Continues(const Scene& scene, const RaySettings& settings) const
{
  return this->Seen && this->Seen->Camera.IsLike(scene.Camera) &&
    this->Seen->Ticks == scene.Ticks && this->Settings.Simplify == settings.Simplify;
}

Visible RayPropagation::Find(const Scene& scene, const Octree& octree,
  const std::vector<double>& values, const CaseTable& cases, const RaySettings& settings,
  Executor& executor)
{
  // Work on the side, so that an abort leaves a clean slate and not half a view.
  RayPropagation state = std::exchange(*this, {});
  if (values != state.Values || settings.PatchCells != state.Settings.PatchCells)
  {
    state = {};
    state.Values = values;
  }
  const bool continues = state.Continues(scene, settings);
  state.Settings = settings;
  CrossedTiles crossed(*scene.Grid, values);
  if (!continues)
  {
    state.Seen = scene;
    ++state.ViewNumber;
    state.Order = RayOrder(scene.Camera.Project(scene.Whole(), 0.5).Pixels);
    state.RaysCast = 0;
    state.Points.clear();
    // One ray at each kept patch brings back most of the picture at once.
    for (const RayHit& hit :
      CastAll(SeedPixels(state.Grown, scene), scene, octree, crossed, cases, executor))
    {
      state.Take(hit, 0, scene, crossed);
    }
  }

  const Id budget = settings.Budget > 0 ? settings.Budget : std::numeric_limits<Id>::max();
  const Id before = state.RaysCast;
  while (!state.Order.IsDone() && state.RaysCast < budget)
  {
    std::vector<RayOrder::Pixel> pixels;
    while (!state.Order.IsDone() && Size(pixels) < std::min(RaysPerBatch, budget - state.RaysCast))
    {
      pixels.push_back(state.Order.Next());
    }
    for (const RayHit& hit : CastAll(pixels, scene, octree, crossed, cases, executor))
    {
      state.Take(hit, state.RaysCast++, scene, crossed);
    }
  }
  state.RaysInLastCall = state.RaysCast - before;
  Visible visible = state.Collect(budget);

  const auto inView = [&]
  {
    return std::count_if(state.Grown.All.begin(), state.Grown.All.end(),
      [&](const Patches::Patch& patch) { return patch.LastView == state.ViewNumber; });
  };
  const Id shown = inView();
  state.Grown.Shrink(settings.CacheBytes);
  if (inView() != shown)
  {
    state.Seen.reset(); // the rays cast so far would not bring those back
  }
  *this = std::move(state);
  return visible;
}

void RayPropagation::Take(const RayHit& hit, Id ray, const Scene& scene, CrossedTiles& crossed)
{
  if (hit.CutId < 0)
  {
    return;
  }
  if (this->Settings.Simplify &&
    scene.Camera.Project(scene.BoxOf(IndexBox::Of(Tiles(*scene.Grid).CellAt(hit.Slot))), 0).Size <
      1)
  {
    const auto place = static_cast<int>(hit.Slot % GroupPlaces);
    this->Points.push_back(
      { ray, { hit.CutId, hit.Slot / GroupPlaces, CellCut::SiteOf(hit.Edge, place), place } });
    return;
  }
  Patches::Patch& patch = this->Grown.Around(hit, scene, crossed, this->Settings.PatchCells);
  if (std::exchange(patch.LastView, this->ViewNumber) != this->ViewNumber)
  {
    patch.FirstRay = ray;
  }
}

Visible RayPropagation::Collect(Id budget) const
{
  std::vector<SelectionBuilder> builders(this->Values.size());
  for (const Patches::Patch& patch : this->Grown.All)
  {
    if (patch.LastView == this->ViewNumber && patch.FirstRay < budget)
    {
      for (const Id slot : patch.Slots)
      {
        SetBit(
          builders[patch.CutId].MaskOf(slot / GroupPlaces), static_cast<int>(slot % GroupPlaces));
      }
    }
  }
  Visible visible;
  for (Id cutId = 0; cutId < Size(this->Values); ++cutId)
  {
    visible.Cuts.push_back({ this->Values[cutId], builders[cutId].Finish() });
  }
  for (const auto& [ray, point] : this->Points)
  {
    if (ray < budget)
    {
      visible.Points.push_back(point);
    }
  }
  return visible;
}

} // namespace fastcontour
