// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/BoundingGroups.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/Bricks.h"

namespace fastcontour
{
namespace
{

/// A group that the isovalue cuts, with its bounding box.
struct Group
{
  Id Number;
  Box Bounds;
};

/**
 * Appends to `found` the groups that hold the surface's farthest point along `axis`, in the
 * direction of `sign`. It sorts `groups` by how far their boxes reach, and contours them in growing
 * batches until no remaining box can hold a farther point.
 */
void FindFarthest(const Grid& grid, std::vector<Group>& groups, int axis, double sign, double value,
  const std::function<Surface(const std::vector<Cut>&)>& extract, std::vector<Id>& found)
{
  const auto reach = [&](const Group& g)
  { return sign * (sign > 0 ? g.Bounds.High : g.Bounds.Low)[axis]; };
  std::stable_sort(groups.begin(), groups.end(),
    [&](const Group& a, const Group& b) { return reach(a) > reach(b); });
  Vec3 best;
  best[axis] = -sign * HUGE_VAL;
  Id next = 0;
  // Boxes are a little too wide, so even a surface that runs into the grid's side never quite
  // reaches its box's. The tolerance lets the search stop there.
  while (next < Size(groups) &&
    reach(groups[next]) - 1e-3 * groups[next].Bounds.Diagonal() > sign * best[axis])
  {
    std::vector<Id> batch;
    for (const Id end = std::min(Size(groups), 2 * next + 8); next < end; ++next)
    {
      batch.push_back(groups[next].Number);
    }
    SortNumbers(batch);
    std::vector<Cut> cuts = EmptyCuts({ value });
    for (const Id group : batch)
    {
      AddWholeGroup(grid, group, cuts[0].Cells);
    }
    const Surface surface = extract(cuts);
    for (Id p = 0; p < surface.PointCount; ++p)
    {
      best = sign * surface.Point(p)[axis] > sign * best[axis] ? surface.Point(p) : best;
    }
  }
  for (Id i = 0; i < next; ++i)
  {
    if (groups[i].Bounds.DistanceTo(best) == 0)
    {
      found.push_back(groups[i].Number);
    }
  }
}

} // namespace

void AddBoundingGroups(const Grid& grid, GroupIndex& index,
  const std::function<Surface(const std::vector<Cut>&)>& extract, Cut& cut, Executor& executor)
{
  std::vector<Group> groups;
  for (const Id number : index.Select(grid, cut.Value, executor).Groups)
  {
    groups.push_back({ number, index.BoxOf(grid, number) });
  }
  std::vector<Id> whole;
  for (int n = 0; n < 6; ++n)
  {
    FindFarthest(grid, groups, n / 2, n % 2 == 0 ? -1 : 1, cut.Value, extract, whole);
  }

  SelectionBuilder builder;
  for (Id i = 0; i < Size(cut.Cells.Groups); ++i)
  {
    const GroupBits* mask = cut.Cells.Mask(i);
    mask ? void(builder.MaskOf(cut.Cells.Groups[i]) = *mask) : whole.push_back(cut.Cells.Groups[i]);
  }
  for (const Id group : whole)
  {
    builder.MaskOf(group).fill(0xFFFF);
  }
  const Id visited = cut.Cells.VisitedCells;
  cut.Cells = builder.Finish();
  cut.Cells.VisitedCells = visited;
}

} // namespace fastcontour
