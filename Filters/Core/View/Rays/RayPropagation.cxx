// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Rays/RayPropagation.h"

#include "Core/View/Rays/RayGrid.h"

namespace fastcontour
{

bool RayPropagation::Continues(const Scene& scene, const RaySettings& settings) const
{
  return this->LastScene && this->LastScene->Camera.IsLike(scene.Camera) &&
    this->LastScene->Ticks == scene.Ticks && this->Settings.Coarsen == settings.Coarsen &&
    this->Settings.Simplify == settings.Simplify;
}

Visible RayPropagation::Find(
  const ViewedVolume& volume, const RaySettings& settings, Executor& executor)
{
  const Scene& scene = volume.Scene;
  const std::vector<double>& values = volume.Bits.Values;
  // Work on a local object, so that an abort leaves this one empty and not half updated.
  RayPropagation state = std::exchange(*this, {});
  if (values != state.Values || settings.PatchCells != state.Settings.PatchCells)
  {
    state = {};
    state.Values = values;
  }
  const bool continues = state.Continues(scene, settings);
  state.Settings = settings;
  if (!continues)
  {
    state.LastScene = scene;
    ++state.ViewNumber;
    state.RaysCast = 0;
    state.Points.clear();
    state.CastAtSeeds(volume, executor);
  }

  const Id budget = settings.Budget > 0 ? settings.Budget : std::numeric_limits<Id>::max();
  const Id before = state.RaysCast;
  state.CastUpTo(budget, volume, executor);
  state.RaysInLastCall = state.RaysCast - before;
  Visible visible = state.Collect(budget);

  const auto inView = [&]
  {
    return std::count_if(state.Patches.All.begin(), state.Patches.All.end(),
      [&](const RayPatches::Patch& patch) { return patch.LastView == state.ViewNumber; });
  };
  const Id shown = inView();
  state.Patches.Shrink(settings.CacheMiB << 20);
  if (inView() != shown)
  {
    state.LastScene.reset(); // start again, or the patches just dropped would not come back
  }
  *this = std::move(state);
  return visible;
}

void RayPropagation::CastUpTo(Id budget, const ViewedVolume& volume, Executor& executor)
{
  const View& camera = volume.Scene.Camera;
  const std::vector<RayGrid> grids =
    RayGrid::Over(camera.Project(volume.Scene.Whole(), 0.5).Pixels);
  for (Id g = 0; g < Size(grids); ++g)
  {
    // A dense grid meets nearly as many cells as the finest. So if the budget allows every ray, the
    // finest grid is cast once, at all its pixels, in place of the last four.
    const bool takesRest = Size(grids) - g <= 4 && budget >= grids.back().End();
    const RayGrid& grid = takesRest ? grids.back() : grids[g];
    const Id end = std::min(budget, grid.End());
    if (this->RaysCast >= end)
    {
      continue;
    }
    const auto open = [&](const Rect& window, CoverageMask& mask)
    {
      if (this->RaysCast >= grid.First())
      {
        grid.OpenOnly(this->RaysCast, end, window, mask);
      }
    };
    const auto number = [&](int x, int y) { return grid.NumberAt(x, y); };
    for (const RayHit& hit : this->Cast(volume, grid.ViewOf(camera), open, number, executor))
    {
      this->AddHit(hit, this->RaysCast >= grid.First() ? hit.Ray : this->RaysCast, volume);
    }
    this->RaysCast = end;
  }
}

void RayPropagation::CastAtSeeds(const ViewedVolume& volume, Executor& executor)
{
  const Scene& scene = volume.Scene;
  std::vector<std::array<int, 2>> pixels; // as (y, x), so that they sort by row
  for (const RayPatches::Patch& patch : this->Patches.All)
  {
    const Index3 seed = volume.Bits.Layout.CellAt(patch.Slots.front());
    const Rect area = scene.Camera.Project(scene.BoxOf(IndexBox::Of(seed)), 0.5).Pixels;
    if (!area.IsEmpty())
    {
      pixels.push_back({ (area.Bottom + area.Top) / 2, (area.Left + area.Right) / 2 });
    }
  }
  std::sort(pixels.begin(), pixels.end());
  const auto open = [&](const Rect& window, CoverageMask& mask)
  {
    for (int y = window.Bottom; y < window.Top; ++y)
    {
      int left = 0;
      for (auto at = std::lower_bound(pixels.begin(), pixels.end(), std::array{ y, window.Left });
           at != pixels.end() && *at < std::array{ y, window.Right }; ++at)
      {
        const int x = (*at)[1] - window.Left;
        mask.CoverSpan(y - window.Bottom, std::exchange(left, x + 1), x);
      }
      mask.CoverSpan(y - window.Bottom, left, window.Width());
    }
  };
  const auto number = [&](int x, int y) { return x + Id{ scene.Camera.Width } * y; };
  for (const RayHit& hit : pixels.empty()
      ? std::vector<RayHit>()
      : this->Cast(volume, scene.Camera, open, number, executor))
  {
    this->AddHit(hit, 0, volume);
  }
}

std::vector<RayHit> RayPropagation::Cast(const ViewedVolume& volume, const View& view,
  const std::function<void(const Rect&, CoverageMask&)>& open,
  const std::function<Id(int, int)>& number, Executor& executor) const
{
  // A sparse grid has few rays, but as many cells to pass as any.
  const std::vector<Rect> windows = CutIntoWindows({ 0, 0, view.Width, view.Height }, 16);
  std::vector<std::vector<RayHit>> windowHits(windows.size());
  executor.For(Size(windows),
    [&](Id i)
    {
      const Rect& window = windows[i];
      const auto packet = std::make_unique<RayPacket>(
        volume, view.Cropped(window), this->Patches, this->ViewNumber, this->Settings.Simplify);
      open(window, packet->Mask);
      packet->Walk();
      windowHits[i] = std::move(packet->Hits);
      for (RayHit& hit : windowHits[i])
      {
        hit.Ray = number(window.Left + static_cast<int>(hit.Ray % CoverageMask::Edge),
          window.Bottom + static_cast<int>(hit.Ray / CoverageMask::Edge));
      }
    });
  std::vector<RayHit> hits = Concatenate(std::move(windowHits));
  std::stable_sort(
    hits.begin(), hits.end(), [](const RayHit& a, const RayHit& b) { return a.Ray < b.Ray; });
  return hits;
}

void RayPropagation::AddHit(const RayHit& hit, Id ray, const ViewedVolume& volume)
{
  if (hit.IsSubpixel)
  {
    this->Points.push_back({ ray,
      { hit.CutId, hit.Slot / GroupPlaces, hit.Near, static_cast<int>(hit.Slot % GroupPlaces) } });
    return;
  }
  RayPatches::Patch& patch =
    this->Patches.FindOrGrow(hit, volume.Scene, volume.Bits, this->Settings.PatchCells);
  if (std::exchange(patch.LastView, this->ViewNumber) != this->ViewNumber)
  {
    patch.FirstRay = ray;
  }
}

Visible RayPropagation::Collect(Id budget) const
{
  std::vector<SelectionBuilder> builders(this->Values.size());
  for (const RayPatches::Patch& patch : this->Patches.All)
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
