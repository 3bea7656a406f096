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

struct WindowResult
{
  std::vector<ShownCells> Shown;
  std::vector<PixelPoint> Points;
};

/// Gives the cells that show, and covers their pixels.
class Occluders : public FrontToBack
{
public:
  Occluders(const ViewedVolume& volume, const OcclusionSettings& settings, const View& window,
    double margin)
    : FrontToBack(volume, window, margin, settings.Simplify)
    , Cover(settings.Wise ? CoverByTiles : ScanConvert)
  {
  }

  WindowResult Result;

private:
  void BeginTile() override
  {
    for (const Layer& layer : this->Layers)
    {
      this->Result.Shown.push_back({ layer.CutId, this->Tile, {} });
    }
  }

  void Show(Range<Candidate> cells) override
  {
    ShownCells* out = &this->Result.Shown.back() + 1 - this->Layers.size();
    for (const Layer& layer : this->Layers)
    {
      this->ShowLayer(cells, layer, (out++)->Cells);
    }
  }

  void ShowLayer(Range<Candidate> cells, const Layer& layer, GroupBits& given)
  {
    const double value = this->Volume.Bits.Values[layer.CutId];
    std::array<int, CellPainter::MostCells> occluders;
    int* end = occluders.data();
    for (const auto [place, role] : cells)
    {
      if (!TestBit(layer.Bits->Crossed, place))
      {
        continue;
      }
      if (role == Role::Subpixel)
      {
        this->DrawPoints(place, layer, value);
        continue;
      }
      SetBit(given, place);
      *end = place;
      end += role == Role::Occluder;
    }
    this->Painter.Project(this->Cells.Begin, { occluders.data(), end }, *layer.Bits, value);
    std::for_each(occluders.data(), end,
      [&](int place) { this->Cover(this->Painter.CellAt(place, *layer.Bits), this->Mask); });
  }

  /// Gives those of a cell's points that find their pixel open, and covers it.
  void DrawPoints(int place, const Layer& layer, double value)
  {
    for (const Site site :
      this->Painter.Project(this->Cells.Begin, { &place, &place + 1 }, *layer.Bits, value))
    {
      const auto x = static_cast<int>(std::floor(this->Painter.PointAt(site)[0]));
      const auto y = static_cast<int>(std::floor(this->Painter.PointAt(site)[1]));
      if (x >= 0 && y >= 0 && x < this->Mask.Width && y < this->Mask.Height &&
        this->Mask.ShowsThrough({ x, y, x + 1, y + 1 }))
      {
        this->Mask.CoverSpan(y, x, x + 1);
        this->Result.Points.push_back({ layer.CutId, this->Tile, site, place });
      }
    }
  }

  void (*const Cover)(const ScreenCell&, CoverageMask&);
};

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
  const Scene& scene = volume.World;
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
      const auto traversal = std::make_unique<Occluders>(volume, settings, view.Cropped(window),
        SafetyMargin * (sheared ? sheared->Oversampling : 1));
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
