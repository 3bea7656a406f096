// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Occlusion.h"

#include "Core/View/CellPainter.h"
#include "Core/View/Scanlines.h"
#include "Core/View/ShearWarp.h"

namespace fastcontour
{
namespace
{

/// Within a tile, cells are tested in chunks of this edge first.
constexpr int ChunkEdge = 4;

/// What becomes of a cell that shows.
enum class Role
{
  Occluder,
  Bystander, // given, but too near the eye to be drawn into the mask
  Speck      // given as points
};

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

/// The cells of a chunk of a tile: 4 bits a row, 16 a slice.
std::uint64_t ChunkBits(const GroupBits& cells, const Index3& chunk)
{
  std::uint64_t bits = 0;
  for (int z = 0; z < ChunkEdge; ++z)
  {
    const std::uint64_t rows =
      WordOf(cells, static_cast<int>(chunk[1] + 4 * (ChunkEdge * chunk[2] + z)));
    // The product brings four bits of each of the four rows together at the top.
    bits |= (((rows >> (ChunkEdge * chunk[0])) & 0x000F000F000F000F) * 0x0001001001001000 >> 48)
      << (16 * z);
  }
  return bits;
}

class Traversal
{
public:
  Traversal(const Scene& scene, const Octree& octree, const std::vector<double>& values,
    const CaseTable& cases, const OcclusionSettings& settings, const View& window, double margin)
    : Mask(window.Width, window.Height)
    , World(scene)
    , Tree(octree)
    , Values(values)
    , Settings(settings)
    , Screen(scene, window, margin)
    , Painter(this->Screen, cases, settings.Wise, this->Mask)
  {
  }

  /**
   * Returns true to say that a node smaller than a pixel has had its one chance at a point.
   * `isSpeck` tells that some node above is that small.
   */
  bool Visit(const Octree::Node& node, bool isSpeck)
  {
    if (!this->Tree.IsCut(node, this->Values))
    {
      return false;
    }
    const Footprint footprint = this->Screen.Project(this->Tree.CellsOf(node));
    if (!this->Mask.ShowsThrough(footprint.Pixels))
    {
      return false;
    }
    const bool small = this->IsSpeck(footprint);
    const bool done = node.Height == 0
      ? this->VisitTile(node, small)
      : this->Tree.AnyChild(
          node,
          [&](int a, Id split) { return this->World.From.IsBelow(a, this->World.Ticks[a][split]); },
          [&](const Octree::Node& child) { return this->Visit(child, small); });
    return done && isSpeck;
  }

  CoverageMask Mask;
  WindowResult Result;

private:
  struct Candidate
  {
    int Place;
    Role Part;
  };

  bool IsSpeck(const Footprint& footprint) const
  {
    return this->Settings.Simplify && footprint.Size < 1 && footprint.IsWhollyAhead;
  }

  Role RoleOf(const Footprint& cell) const
  {
    if (!cell.IsWhollyAhead || cell.Size > LargestOccluder)
    {
      return Role::Bystander;
    }
    return this->IsSpeck(cell) ? Role::Speck : Role::Occluder;
  }

  /// A tile's chunks along one axis, nearest to the eye first.
  std::array<Id, 4> ChunkOrder(const IndexBox& tile, int axis) const
  {
    int eye = 0;
    for (Id split = tile.Begin[axis] + ChunkEdge; split < tile.End[axis]; split += ChunkEdge)
    {
      eye += !this->World.From.IsBelow(axis, this->World.Ticks[axis][split]);
    }
    std::array<Id, 4> order{};
    for (int i = 0; i < 4; ++i)
    {
      order[i] = i <= eye ? eye - i : i;
    }
    return order;
  }

  bool VisitTile(const Octree::Node& node, bool isSpeck)
  {
    const IndexBox tile = this->Tree.CellsOf(node);
    this->Bits.clear();
    for (Id cutId = 0; cutId < Size(this->Values); ++cutId)
    {
      if (this->Tree.RangeOf(node).IsCutBy(this->Values[cutId]))
      {
        Classify(*this->World.Grid, tile, nullptr, this->Values[cutId], this->Bits.emplace_back());
        this->Result.Shown.push_back({ cutId, this->Tree.TileOf(node), {} });
      }
    }
    // Any nesting of the axes is front to back. The one along the line of sight hides most.
    const Vec3 toEye =
      this->World.From.Point - this->World.From.Weight * this->World.At(tile.Begin);
    std::array<int, 3> axes{ 0, 1, 2 };
    std::sort(axes.begin(), axes.end(),
      [&](int a, int b) { return std::abs(toEye[a]) > std::abs(toEye[b]); });
    const std::array<std::array<Id, 4>, 3> orders{ this->ChunkOrder(tile, axes[0]),
      this->ChunkOrder(tile, axes[1]), this->ChunkOrder(tile, axes[2]) };
    for (int i = 0; i < 64; ++i)
    {
      Index3 chunk;
      chunk[axes[0]] = orders[0][i >> 4];
      chunk[axes[1]] = orders[1][(i >> 2) & 3];
      chunk[axes[2]] = orders[2][i & 3];
      if (this->VisitChunk(tile, chunk) && isSpeck)
      {
        return true;
      }
    }
    return false;
  }

  /// Returns whether it has a crossed cell.
  bool VisitChunk(const IndexBox& tile, const Index3& chunk)
  {
    std::uint64_t cells = 0;
    for (const SampleBits& bits : this->Bits)
    {
      cells |= ChunkBits(bits.Crossed, chunk);
    }
    if (cells == 0)
    {
      return false;
    }
    IndexBox box = IndexBox::Cube(chunk, ChunkEdge, tile.Size());
    const int corner = PlaceOf(box.Begin[0], box.Begin[1], box.Begin[2]);
    for (int a = 0; a < 3; ++a)
    {
      box.Begin[a] += tile.Begin[a];
      box.End[a] += tile.Begin[a];
    }
    const Footprint whole = this->Screen.Project(box);
    if (!this->Mask.ShowsThrough(whole.Pixels))
    {
      return true;
    }

    // The cells are in no order, so all are tested before any is drawn.
    std::array<Candidate, 64> shown;
    int count = 0;
    ForEachBit(this->IsSpeck(whole) ? cells & (0 - cells) : cells,
      [&](int bit)
      {
        const int place = corner + PlaceOf(bit & 3, (bit >> 2) & 3, bit >> 4);
        const Footprint footprint = this->Screen.Project(IndexBox::Of(IndexAt(tile.Begin, place)));
        shown[count] = { place, this->RoleOf(footprint) };
        count += this->Mask.ShowsThrough(footprint.Pixels);
      });
    ShownCells* out = &this->Result.Shown.back() + 1 - this->Bits.size();
    for (const SampleBits& bits : this->Bits)
    {
      this->Show(tile.Begin, { shown.data(), shown.data() + count }, bits, *out++);
    }
    return true;
  }

  /// Gives and draws one isovalue's part of some cells of a chunk.
  void Show(const Index3& origin, Range<Candidate> cells, const SampleBits& bits, ShownCells& out)
  {
    const double value = this->Values[out.CutId];
    std::array<int, CellPainter::MostCells> occluders;
    int* end = occluders.data();
    for (const auto [place, role] : cells)
    {
      if (!TestBit(bits.Crossed, place))
      {
        continue;
      }
      if (role == Role::Speck)
      {
        for (const Site site : this->Painter.DrawPoints(origin, place, bits, value))
        {
          this->Result.Points.push_back({ out.CutId, out.Tile, site, place });
        }
        continue;
      }
      SetBit(out.Cells, place);
      *end = place;
      end += role == Role::Occluder;
    }
    if (end != occluders.data())
    {
      this->Painter.DrawTriangles(origin, { occluders.data(), end }, bits, value);
    }
  }

  const Scene& World;
  const Octree& Tree;
  const std::vector<double>& Values;
  const OcclusionSettings Settings;
  const ScreenLattice Screen;
  CellPainter Painter;
  std::vector<SampleBits> Bits; // of the current tile, for each of the last entries of Shown
};

/// Windows that a mask can hold, and enough to share among threads unless they would be tiny.
std::vector<Rect> CutIntoWindows(const Rect& area)
{
  const auto parts = [](Id pixels)
  { return std::max(CeilDiv(pixels, CoverageMask::Edge), std::clamp<Id>(pixels / 128, 1, 4)); };
  const Index3 counts{ parts(area.Width()), parts(area.Height()), 1 };
  std::vector<Rect> windows;
  IndexBox{ {}, counts }.ForEach(
    [&](const Index3& at)
    {
      const auto x = [&](Id i)
      { return area.Left + static_cast<int>(area.Width() * i / counts[0]); };
      const auto y = [&](Id i)
      { return area.Bottom + static_cast<int>(area.Height() * i / counts[1]); };
      windows.push_back({ x(at[0]), y(at[1]), x(at[0] + 1), y(at[1] + 1) });
    });
  return windows;
}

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

Visible FindUnoccluded(const Scene& scene, const Octree& octree, const std::vector<double>& values,
  const CaseTable& cases, const OcclusionSettings& settings, Executor& executor)
{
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
      const auto traversal = std::make_unique<Traversal>(scene, octree, values, cases, settings,
        view.Cropped(window), SafetyMargin * (sheared ? ShearedView::Oversampling : 1));
      for (int y = 0; sheared && y < window.Height(); ++y)
      {
        const auto [left, right] = sheared->OnScreen(window.Bottom + y);
        traversal->Mask.CoverSpan(y, 0, std::min(left - window.Left, window.Width()));
        traversal->Mask.CoverSpan(y, std::max(right - window.Left, 0), window.Width());
      }
      traversal->Visit(octree.Root(), false);
      results[i] = std::move(traversal->Result);
    });
  Visible visible = Merge(results, values);
  visible.Sheared = sheared.has_value();
  return visible;
}

} // namespace fastcontour
