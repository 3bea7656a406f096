// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/RayCaster.h"

namespace fastcontour
{

CrossedTiles::CrossedTiles(const Lattice& lattice, const std::vector<double>& values)
  : Values(values)
  , Grid(lattice)
  , Layout(lattice)
  , Known(this->Layout.Count() * values.size())
{
}

const GroupBits& CrossedTiles::Of(Id cutId, Id tile)
{
  std::atomic<const GroupBits*>& known = this->Known[cutId * this->Layout.Count() + tile];
  if (!known.load())
  {
    SampleBits bits; // two threads may both get here, with the same result
    Classify(this->Grid, this->Layout.CellsOf(tile), nullptr, this->Values[cutId], bits);
    known = new (this->Memory.Allocate<GroupBits>(1).First) GroupBits(bits.Crossed);
  }
  return *known.load();
}

RayCaster::RayCaster(
  const Scene& scene, const Octree& octree, CrossedTiles& crossed, const CaseTable& cases)
  : World(scene)
  , Tree(octree)
  , Crossed(crossed)
  , Cell(*scene.Grid, cases)
{
}

RayHit RayCaster::Cast(int x, int y)
{
  // The ray is where two planes meet. It starts from its point nearest to the lattice's origin.
  const View& view = this->World.Camera;
  const Plane a = Combine(1, view.X, -(x + 0.5), view.W);
  const Plane b = Combine(1, view.Y, -(y + 0.5), view.W);
  this->Direction = Cross(a.Normal, b.Normal);
  Normalize(this->Direction);
  this->Direction = (Dot(this->Direction, view.Depth.Normal) < 0 ? -1.0 : 1.0) * this->Direction;
  this->Origin = Dual({ a.Normal, b.Normal, this->Direction }) * Vec3{ -a.Offset, -b.Offset, 0 };
  for (int axis = 0; axis < 3; ++axis)
  {
    this->Inverse[axis] = 1 / (this->Direction[axis] == 0 ? 1e-100 : this->Direction[axis]);
  }
  const auto crossing = [&](const Plane& plane)
  { return -plane(this->Origin) / Dot(plane.Normal, this->Direction); };
  this->Start = view.ClipsNear ? crossing(view.Depth)
                               : (this->World.From.Weight > 0 ? crossing(view.W) : -HUGE_VAL);
  this->Nearest = HUGE_VAL;
  this->Hit = {};
  this->Visit(this->Tree.Root());
  return this->Hit;
}

bool RayCaster::Visit(const Octree::Node& node)
{
  if (!this->Tree.IsCut(node, this->Crossed.Values))
  {
    return false;
  }
  const Box box = this->World.BoxOf(this->Tree.CellsOf(node));
  double enter = this->Start;
  double leave = HUGE_VAL;
  for (int a = 0; a < 3; ++a)
  {
    const double low = (box.Low[a] - this->Origin[a]) * this->Inverse[a];
    const double high = (box.High[a] - this->Origin[a]) * this->Inverse[a];
    enter = std::max(enter, std::min(low, high));
    leave = std::min(leave, std::max(low, high));
  }
  if (!(enter <= leave))
  {
    return false;
  }
  return node.Height == 0 ? this->March(node, enter)
                          : this->Tree.AnyChild(
                              node, [&](int a, Id) { return this->Inverse[a] > 0; },
                              [&](const Octree::Node& child) { return this->Visit(child); });
}

bool RayCaster::March(const Octree::Node& leaf, double enter)
{
  const Id tile = this->Tree.TileOf(leaf);
  this->Crossers.clear();
  for (Id cutId = 0; cutId < Size(this->Crossed.Values); ++cutId)
  {
    if (this->Tree.RangeOf(leaf).IsCutBy(this->Crossed.Values[cutId]))
    {
      this->Crossers.emplace_back(cutId, &this->Crossed.Of(cutId, tile));
    }
  }
  const IndexBox cells = this->Tree.CellsOf(leaf);
  Index3 cell;
  Vec3 exits; // where the ray leaves the cell's slab along each axis
  const auto exitOf = [&](int a)
  {
    return (this->World.Ticks[a][cell[a] + (this->Inverse[a] > 0)] - this->Origin[a]) *
      this->Inverse[a];
  };
  for (int a = 0; a < 3; ++a)
  {
    const auto ticks = this->World.Ticks[a].begin();
    cell[a] = std::upper_bound(ticks + cells.Begin[a] + 1, ticks + cells.End[a],
                this->Origin[a] + enter * this->Direction[a]) -
      ticks - 1;
    exits[a] = exitOf(a);
  }
  while (true)
  {
    const int place =
      PlaceOf(cell[0] - cells.Begin[0], cell[1] - cells.Begin[1], cell[2] - cells.Begin[2]);
    for (const auto& [cutId, crossed] : this->Crossers)
    {
      if (TestBit(*crossed, place))
      {
        this->Intersect(cell, { cutId, SlotOf(tile, place) });
      }
    }
    const auto a = static_cast<int>(std::min_element(exits.begin(), exits.end()) - exits.begin());
    cell[a] += this->Inverse[a] > 0 ? 1 : -1;
    if (this->Hit.CutId >= 0 || cell[a] < cells.Begin[a] || cell[a] == cells.End[a])
    {
      return this->Hit.CutId >= 0;
    }
    exits[a] = exitOf(a);
  }
}

void RayCaster::Intersect(const Index3& cell, const SurfaceCell& name)
{
  this->Cell.Cut(this->World, cell, this->Crossed.Values[name.CutId]);
  for (int triangle = 0; triangle < this->Cell.TriangleCount(); ++triangle)
  {
    // Möller and Trumbore's test, a little generous so that no ray slips between two cells.
    const auto corner = [&](int c) { return this->Cell.Points[this->Cell.EdgeOf(triangle, c)]; };
    const Vec3 u = corner(1) - corner(0);
    const Vec3 v = corner(2) - corner(0);
    const Vec3 offset = this->Origin - corner(0);
    const Vec3 p = Cross(this->Direction, v);
    const Vec3 q = Cross(offset, u);
    const double scale = 1 / Dot(u, p);
    const double second = Dot(offset, p) * scale;
    const double third = Dot(this->Direction, q) * scale;
    const std::array<double, 3> weights{ 1 - second - third, second, third };
    const double t = Dot(v, q) * scale;
    if (weights[0] >= -1e-7 && second >= -1e-7 && third >= -1e-7 && t >= this->Start &&
      t < this->Nearest)
    {
      this->Nearest = t;
      const auto heaviest = std::max_element(weights.begin(), weights.end()) - weights.begin();
      this->Hit = { name, this->Cell.EdgeOf(triangle, static_cast<int>(heaviest)) };
    }
  }
}

} // namespace fastcontour
