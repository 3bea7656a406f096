// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Occlusion/GroupCulling.h"

#include "Core/Grid/Bricks.h"
#include "Core/View/Screen/Scanlines.h"

namespace fastcontour
{
namespace
{

/// The groups are drawn in this many batches, nearest first, so each can hide the later ones.
constexpr Id Rounds = 8;

/// A group that one isovalue cuts, with the footprint of its box.
struct ProjectedGroup
{
  Id CutId;
  Id Number;
  Rect Pixels;
  double Nearest; // the least View::Depth in its box
};

/// A conservative depth buffer. Each pixel holds a depth that the nearest surface does not exceed.
class DepthBuffer
{
public:
  explicit DepthBuffer(const View& view)
    : Camera(view)
    , Depths(Id{ view.Width } * view.Height, HUGE_VALF)
  {
  }

  /// Draws each of a surface's triangles at the depth of its farthest corner.
  void Draw(const Surface& surface, Executor& executor)
  {
    const View& view = this->Camera;
    std::vector<ScreenPoint> points(surface.PointCount);
    std::vector<float> depths(surface.PointCount); // infinite for a point that can hide nothing
    executor.ForEach(surface.PointCount, LightGrain,
      [&](Id p)
      {
        const Vec3 point = surface.Point(p);
        points[p] = ToScreen({ view.X(point), view.Y(point), view.W(point) });
        const bool hides = view.W(point) > 0 && (!view.ClipsNear || view.Depth(point) >= 0) &&
          std::max(std::abs(points[p][0]), std::abs(points[p][1])) < LargestOccluder;
        depths[p] = hides ? static_cast<float>(view.Depth(point)) : HUGE_VALF;
      });
    const IdArray ids{ surface.Triangles().Connectivity.As<void>(), surface.WideIds };
    for (Id i = 0; i < 3 * surface.Triangles().Count; i += 3)
    {
      const float farthest = std::max({ depths[ids[i]], depths[ids[i + 1]], depths[ids[i + 2]] });
      if (farthest < HUGE_VALF)
      {
        ForEachSpan({ points[ids[i]], points[ids[i + 1]], points[ids[i + 2]] }, view.Width,
          view.Height,
          [&](Id y, int left, int right)
          {
            float* row = &this->Depths[y * view.Width];
            std::for_each(row + left, row + std::max(left, right),
              [&](float& d) { d = std::min(d, farthest); });
          });
      }
    }
  }

  /// Returns whether the group's box lies behind what has been drawn, at every one of its pixels.
  bool Hides(const ProjectedGroup& group) const
  {
    const auto nearest = static_cast<float>(group.Nearest);
    for (Id y = group.Pixels.Bottom; y < group.Pixels.Top; ++y)
    {
      const float* row = &this->Depths[y * this->Camera.Width];
      if (std::any_of(row + group.Pixels.Left, row + group.Pixels.Right,
            [&](float d) { return d >= nearest; }))
      {
        return false;
      }
    }
    return true;
  }

private:
  const View& Camera;
  std::vector<float> Depths;
};

/// Returns a cut for each of `values`, which selects all the cells of that isovalue's `groups`.
std::vector<Cut> CutsOf(
  const Grid& grid, std::vector<ProjectedGroup> groups, const std::vector<double>& values)
{
  std::sort(groups.begin(), groups.end(),
    [](const ProjectedGroup& a, const ProjectedGroup& b) { return a.Number < b.Number; });
  std::vector<Cut> cuts = EmptyCuts(values);
  for (const ProjectedGroup& group : groups)
  {
    AddWholeGroup(grid, group.Number, cuts[group.CutId].Cells);
  }
  return cuts;
}

} // namespace

std::vector<Cut> CullGroups(const Grid& grid, GroupIndex& index, const View& view,
  const std::vector<double>& values, const std::function<Surface(const std::vector<Cut>&)>& extract,
  Executor& executor)
{
  std::vector<ProjectedGroup> groups;
  for (Id cutId = 0; cutId < Size(values); ++cutId)
  {
    for (const Id number : index.Select(grid, values[cutId], executor).Groups)
    {
      const Box box = index.BoxOf(grid, number);
      const Rect pixels = view.Project(box, SafetyMargin).Pixels;
      if (!pixels.IsEmpty())
      {
        groups.push_back({ cutId, number, pixels,
          view.Depth(0.5 * (box.Low + box.High)) - view.Depth.Reach(0.5 * (box.High - box.Low)) });
      }
    }
  }
  if (!extract || groups.size() < 2)
  {
    return CutsOf(grid, groups, values);
  }

  std::stable_sort(groups.begin(), groups.end(),
    [](const ProjectedGroup& a, const ProjectedGroup& b) { return a.Nearest < b.Nearest; });
  DepthBuffer depths(view);
  const auto hidden = [&](const ProjectedGroup& group) { return depths.Hides(group); };
  // The last batch is not drawn, since it could hide little more.
  for (Id round = 0; round + 1 < Rounds; ++round)
  {
    std::vector<ProjectedGroup> some;
    std::remove_copy_if(groups.begin() + Size(groups) * round / Rounds,
      groups.begin() + Size(groups) * (round + 1) / Rounds, std::back_inserter(some), hidden);
    depths.Draw(extract(CutsOf(grid, some, values)), executor);
  }
  groups.erase(std::remove_if(groups.begin(), groups.end(), hidden), groups.end());
  return CutsOf(grid, groups, values);
}

} // namespace fastcontour
