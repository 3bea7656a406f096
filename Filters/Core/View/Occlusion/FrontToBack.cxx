// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Occlusion/FrontToBack.h"

#include "Core/View/Screen/Scanlines.h"

namespace fastcontour
{
namespace
{

/// The cells along each edge of a chunk. A chunk is tested as a whole before its cells are.
constexpr int ChunkEdge = 4;

/// Returns the bits of one chunk out of a tile's `cells`, as bit x + 4 y + 16 z.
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

} // namespace

std::vector<Rect> CutIntoWindows(const Rect& area, int least)
{
  const auto countAlong = [least](Id pixels)
  { return std::max(CeilDiv(pixels, CoverageMask::Edge), std::clamp<Id>(pixels / least, 1, 4)); };
  const Index3 counts{ countAlong(area.Width()), countAlong(area.Height()), 1 };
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

FrontToBack::FrontToBack(
  const ViewedVolume& volume, const View& window, double margin, bool simplify)
  : Mask(window.Width, window.Height)
  , Volume(volume)
  , Screen(volume.Scene, window, margin)
  , Projector(this->Screen, volume.Outlines)
  , Simplify(simplify)
{
}

bool FrontToBack::Visit(const Octree::Node& node, bool isSubpixel)
{
  const auto& [scene, tree, bits, outlines] = this->Volume;
  if (!tree.IsCut(node, bits.Values) || !scene.Reaches(tree.CellsOf(node)))
  {
    return false;
  }
  const Footprint footprint = this->Screen.Project(tree.CellsOf(node));
  if (!this->Mask.ShowsThrough(footprint.Pixels))
  {
    return false;
  }
  const bool small = this->IsSubpixel(footprint);
  const bool done = node.Height == 0
    ? this->VisitTile(node, small)
    : tree.AnyChild(
        node,
        [this](int a, Id split)
        { return this->Volume.Scene.Viewpoint.IsBelow(a, this->Volume.Scene.Ticks[a][split]); },
        [&](const Octree::Node& child) { return this->Visit(child, small); });
  return done && isSubpixel;
}

FrontToBack::CellKind FrontToBack::KindOf(const Footprint& cell) const
{
  if (!cell.IsWhollyAhead || cell.Size > LargestOccluder)
  {
    return CellKind::NonOccluder;
  }
  return this->IsSubpixel(cell) ? CellKind::Subpixel : CellKind::Occluder;
}

std::array<Id, 4> FrontToBack::ChunkOrder(int axis) const
{
  int eye = 0;
  for (Id split = this->Cells.Begin[axis] + ChunkEdge; split < this->Cells.End[axis];
       split += ChunkEdge)
  {
    eye += !this->Volume.Scene.Viewpoint.IsBelow(axis, this->Volume.Scene.Ticks[axis][split]);
  }
  std::array<Id, 4> order{};
  for (int i = 0; i < 4; ++i)
  {
    order[i] = i <= eye ? eye - i : i;
  }
  return order;
}

bool FrontToBack::VisitTile(const Octree::Node& node, bool isSubpixel)
{
  const auto& [scene, tree, bits, outlines] = this->Volume;
  this->Tile = tree.TileOf(node);
  this->Cells = tree.CellsOf(node);
  this->TileCuts.clear();
  for (Id cutId = 0; cutId < Size(bits.Values); ++cutId)
  {
    if (tree.RangeOf(node).IsCutBy(bits.Values[cutId]))
    {
      this->TileCuts.push_back({ cutId, &bits.Of(cutId, this->Tile) });
    }
  }
  this->BeginTile();
  // Any nesting of the three axes gives a front-to-back order. Putting the axis along the line of
  // sight outermost hides the most.
  const Vec3 toEye = scene.Viewpoint.Point - scene.Viewpoint.Weight * scene.At(this->Cells.Begin);
  std::array<int, 3> axes{ 0, 1, 2 };
  std::sort(axes.begin(), axes.end(),
    [&](int a, int b) { return std::abs(toEye[a]) > std::abs(toEye[b]); });
  const std::array<std::array<Id, 4>, 3> orders{ this->ChunkOrder(axes[0]),
    this->ChunkOrder(axes[1]), this->ChunkOrder(axes[2]) };
  for (int i = 0; i < 64; ++i)
  {
    Index3 chunk;
    chunk[axes[0]] = orders[0][i >> 4];
    chunk[axes[1]] = orders[1][(i >> 2) & 3];
    chunk[axes[2]] = orders[2][i & 3];
    if (this->VisitChunk(chunk) && isSubpixel)
    {
      return true;
    }
  }
  return false;
}

bool FrontToBack::VisitChunk(const Index3& chunk)
{
  std::uint64_t cells = 0;
  for (const TileCut& cut : this->TileCuts)
  {
    cells |= ChunkBits(cut.Bits->Crossed, chunk);
  }
  if (cells == 0)
  {
    return false;
  }
  IndexBox box = IndexBox::Cube(chunk, ChunkEdge, this->Cells.Size());
  const int corner = PlaceOf(box.Begin[0], box.Begin[1], box.Begin[2]);
  for (int a = 0; a < 3; ++a)
  {
    box.Begin[a] += this->Cells.Begin[a];
    box.End[a] += this->Cells.Begin[a];
  }
  const Footprint whole = this->Screen.Project(box);
  if (!this->Mask.ShowsThrough(whole.Pixels))
  {
    return true;
  }

  std::array<Candidate, 64> shown;
  int count = 0;
  const auto placeOf = [corner](int bit)
  { return corner + PlaceOf(bit & 3, (bit >> 2) & 3, bit >> 4); };
  if (!this->Simplify && this->KindOf(whole) == CellKind::Occluder) // and so is each of its cells
  {
    ForEachBit(this->Screen.CellsThatShow(box, cells, this->Mask),
      [&](int bit) {
        shown[count++] = { placeOf(bit), CellKind::Occluder };
      });
  }
  else
  {
    // Of a chunk that is smaller than a pixel, only the first crossed cell is tried.
    ForEachBit(this->IsSubpixel(whole) ? cells & (0 - cells) : cells,
      [&](int bit)
      {
        const Footprint footprint =
          this->Screen.Project(IndexBox::Of(IndexAt(this->Cells.Begin, placeOf(bit))));
        shown[count] = { placeOf(bit), this->KindOf(footprint) };
        count += this->Mask.ShowsThrough(footprint.Pixels);
      });
  }
  if (count > 0)
  {
    this->OnVisibleCells({ shown.data(), shown.data() + count });
  }
  return true;
}

} // namespace fastcontour
