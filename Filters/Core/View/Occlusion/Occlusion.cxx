// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Occlusion/Occlusion.h"

#include "Core/View/Occlusion/ShearWarp.h"

namespace fastcontour
{
namespace
{

/// The cells of one tile that show in one window at one isovalue.
struct ShownCells
{
  Id CutId;
  Id Tile;
  GroupBits Cells;
};

/// All that the walk through one window found.
struct WindowResult
{
  std::vector<ShownCells> Shown;
  std::vector<PixelPoint> Points;
};

/// The walk of SAGE and WISE. It records the cells that show in Result, and covers their pixels.
class OcclusionWalk : public FrontToBack
{
public:
  OcclusionWalk(const ViewedVolume& volume, const OcclusionSettings& settings, const View& window,
    double margin)
    : FrontToBack(volume, window, margin, settings.Simplify)
    , Cover(settings.Wise ? CoverByTiles : ScanConvert)
  {
  }

  WindowResult Result;

private:
  void BeginTile() override
  {
    for (const TileCut& cut : this->TileCuts)
    {
      this->Result.Shown.push_back({ cut.CutId, this->Tile, {} });
    }
  }

  void OnVisibleCells(Range<Candidate> cells) override
  {
    ShownCells* out = &this->Result.Shown.back() + 1 - this->TileCuts.size();
    for (const TileCut& cut : this->TileCuts)
    {
      this->AddCells(cells, cut, (out++)->Cells);
    }
  }

  /**
   * Sets in `selected` those of `cells` that `cut` crosses, and draws the occluders among them into
   * the mask. A subpixel cell is not selected, and gives points instead.
   */
  void AddCells(Range<Candidate> cells, const TileCut& cut, GroupBits& selected)
  {
    const double value = this->Volume.Bits.Values[cut.CutId];
    std::array<int, CellProjector::MostCells> occluders;
    int* end = occluders.data();
    for (const auto [place, kind] : cells)
    {
      if (!TestBit(cut.Bits->Crossed, place))
      {
        continue;
      }
      if (kind == CellKind::Subpixel)
      {
        this->AddPixelPoints(place, cut, value);
        continue;
      }
      SetBit(selected, place);
      *end = place;
      end += kind == CellKind::Occluder;
    }
    this->Projector.Project(this->Cells.Begin, { occluders.data(), end }, *cut.Bits, value);
    std::for_each(occluders.data(), end,
      [&](int place) { this->Cover(this->Projector.CellAt(place, *cut.Bits), this->Mask); });
  }

  /// Records each point of a subpixel cell that falls on an open pixel, and covers that pixel.
  void AddPixelPoints(int place, const TileCut& cut, double value)
  {
    for (const Site site :
      this->Projector.Project(this->Cells.Begin, { &place, &place + 1 }, *cut.Bits, value))
    {
      const auto x = static_cast<int>(std::floor(this->Projector.PointAt(site)[0]));
      const auto y = static_cast<int>(std::floor(this->Projector.PointAt(site)[1]));
      if (x >= 0 && y >= 0 && x < this->Mask.Width && y < this->Mask.Height &&
        this->Mask.ShowsThrough({ x, y, x + 1, y + 1 }))
      {
        this->Mask.CoverSpan(y, x, x + 1);
        this->Result.Points.push_back({ cut.CutId, this->Tile, site, place });
      }
    }
  }

  /// The function that draws a cell into the mask: ScanConvert for SAGE, CoverByTiles for WISE.
  void (*const Cover)(const ScreenCell&, CoverageMask&);
};

/// Returns the union of what the windows found, with a cut for each of `values`.
Visible Merge(const std::vector<WindowResult>& results, const std::vector<double>& values)
{
  Visible visible;
  std::vector<SelectionBuilder> builders(values.size());
  for (const WindowResult& result : results)
  {
    for (const ShownCells& shown : result.Shown)
    {
      if (shown.Cells != GroupBits{})
      {
        GroupBits& mask = builders[shown.CutId].MaskOf(shown.Tile);
        std::transform(
          mask.begin(), mask.end(), shown.Cells.begin(), mask.begin(), std::bit_or<>());
      }
    }
    visible.Points.insert(visible.Points.end(), result.Points.begin(), result.Points.end());
  }
  for (Id cutId = 0; cutId < Size(values); ++cutId)
  {
    visible.Cuts.push_back({ values[cutId], builders[cutId].Finish() });
  }
  return visible;
}

} // namespace

Visible FindUnoccluded(
  const ViewedVolume& volume, const OcclusionSettings& settings, Executor& executor)
{
  const Scene& scene = volume.Scene;
  const std::vector<double>& values = volume.Bits.Values;
  const Rect screen = scene.Camera.Project(scene.Whole(), SafetyMargin).Pixels;
  if (screen.IsEmpty())
  {
    return { EmptyCuts(values), {} };
  }
  // Points stand for the screen's own pixels, so simplification needs the screen's projection.
  const std::optional<ShearedView> sheared =
    settings.Wise && !settings.Simplify ? ShearedView::Of(scene, screen) : std::nullopt;
  const View& view = sheared ? sheared->Camera : scene.Camera;
  const std::vector<Rect> windows =
    CutIntoWindows(sheared ? view.Project(scene.Whole(), SafetyMargin).Pixels : screen);

  std::vector<WindowResult> results(windows.size());
  executor.For(Size(windows),
    [&](Id i)
    {
      const Rect& window = windows[i];
      const auto traversal = std::make_unique<OcclusionWalk>(volume, settings, view.Cropped(window),
        SafetyMargin * (sheared ? sheared->Oversampling : 1));
      // Cover in advance the pixels of a sheared view that lie off the real screen.
      for (int y = 0; sheared && y < window.Height(); ++y)
      {
        const auto [left, right] = sheared->OnScreen(window.Bottom + y);
        traversal->Mask.CoverSpan(y, 0, std::min(left - window.Left, window.Width()));
        traversal->Mask.CoverSpan(y, std::max(right - window.Left, 0), window.Width());
      }
      traversal->Walk();
      results[i] = std::move(traversal->Result);
    });
  Visible visible = Merge(results, values);
  visible.Sheared = sheared.has_value();
  return visible;
}

} // namespace fastcontour
