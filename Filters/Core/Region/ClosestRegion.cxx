// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/ClosestRegion.h"

#include "Core/Base/BoxTree.h"
#include "Core/Grid/Bricks.h"

#include <tuple>

namespace fastcontour
{
namespace
{

/// A group that one of the isovalues cuts.
struct Candidate
{
  Id CutId; // the position of the isovalue
  Id Group;
  Box Bounds;
  double Distance; // from the query's point to Bounds
  bool Taken;      // whether it is among the groups to cut
};

/// A region of the surface in the groups that are taken so far. It may continue in other groups.
struct NearRegion
{
  Id Region = 0;
  Box Bounds;
  double Distance = HUGE_VAL; // from the query's point to its nearest point
  double Along = -HUGE_VAL;   // the greatest AlongSkew of its points
};

/// Returns the regions of a surface in order of distance from `target`. Equally near regions are
/// ordered as ChooseRegions has them, whatever the order of the triangles.
std::vector<NearRegion> NearestFirst(
  const Surface& surface, const Regions& regions, const Vec3& target)
{
  std::vector<NearRegion> nearRegions(regions.Sizes.size());
  regions.ForEachPoint(
    [&](Id point, Id region)
    {
      const Vec3 position = surface.Point(point);
      NearRegion& nearRegion = nearRegions[region];
      nearRegion.Region = region;
      nearRegion.Bounds.Grow(position);
      nearRegion.Distance = std::min(nearRegion.Distance, Length(position - target));
      nearRegion.Along = std::max(nearRegion.Along, AlongSkew(position));
    });
  std::stable_sort(nearRegions.begin(), nearRegions.end(),
    [&](const NearRegion& a, const NearRegion& b)
    {
      return std::tuple(a.Distance, -regions.Sizes[a.Region], a.Along) <
        std::tuple(b.Distance, -regions.Sizes[b.Region], b.Along);
    });
  return nearRegions;
}

/// Lists the groups that the isovalues cut, and tracks which of them the search has taken.
class Candidates
{
public:
  Candidates(const Grid& grid, Index& index, const GroupBoxes& boxes,
    const std::vector<double>& values, const Vec3& target, Executor& executor)
  {
    for (Id cutId = 0; cutId < Size(values); ++cutId)
    {
      for (const Id group : index.Select(grid, values[cutId], executor).Groups)
      {
        const Box box = boxes.BoxOf(grid, group);
        this->All.push_back({ cutId, group, box, box.DistanceTo(target), false });
      }
    }
  }

  /// Returns a cut for each isovalue, with the groups that are taken so far.
  std::vector<Cut> Cuts(const Grid& grid, const std::vector<double>& values) const
  {
    std::vector<Cut> cuts = EmptyCuts(values);
    for (const Candidate& candidate : this->All)
    {
      if (candidate.Taken)
      {
        AddWholeGroup(grid, candidate.Group, cuts[candidate.CutId].Cells);
      }
    }
    return cuts;
  }

  /// Returns a tree of the boxes of the groups that are not taken yet.
  BoxTree Left() const
  {
    std::vector<BoxTree::Item> left;
    for (const Candidate& candidate : this->All)
    {
      if (!candidate.Taken && !candidate.Bounds.IsEmpty())
      {
        left.push_back({ candidate.Bounds, 0 });
      }
    }
    return BoxTree(std::move(left));
  }

  /// Returns whether `wanted(candidate)` holds for a group that is not taken yet.
  template <typename Predicate>
  bool Any(Predicate&& wanted) const
  {
    return std::any_of(this->All.begin(), this->All.end(),
      [&](const Candidate& candidate) { return !candidate.Taken && wanted(candidate); });
  }

  /**
   * Takes more groups, the nearest by `distance(candidate)`: all those no further than `within`,
   * and enough to double what is taken, so that all the rounds together cost little more than the
   * last. Returns false if none was left to take.
   */
  template <typename Distance>
  bool Take(double within, Distance&& distance)
  {
    std::vector<std::pair<double, Candidate*>> left;
    for (Candidate& candidate : this->All)
    {
      if (!candidate.Taken)
      {
        left.emplace_back(distance(candidate), &candidate);
      }
    }
    const Id taken = Size(this->All) - Size(left);
    const Id count = 8 * taken > Size(left) ? Size(left) : std::min(Size(left), taken + 1);
    std::nth_element(left.begin(), left.begin() + count, left.end());
    for (Id i = 0; i < Size(left); ++i)
    {
      left[i].second->Taken = i < count || left[i].first <= within;
    }
    return !left.empty();
  }

private:
  std::vector<Candidate> All;
};

} // namespace

Surface ClosestRegion(const Grid& grid, Index& index, const GroupBoxes& boxes,
  const std::vector<double>& values, const RegionOptions& query,
  const std::function<Surface(const std::vector<Cut>&)>& extract, Executor& executor)
{
  Candidates candidates(grid, index, boxes, values, query.Point, executor);
  const auto fromTarget = [](const Candidate& candidate) { return candidate.Distance; };
  candidates.Take(0, fromTarget);
  while (true)
  {
    Surface surface = extract(candidates.Cuts(grid, values));
    const Regions regions = FindRegions(surface, executor);
    std::vector<Id> numbers(regions.Sizes.size(), -1);
    std::optional<BoxTree> left; // it pays only once many regions have been asked about
    Id asked = 0;
    // A region may continue if its box touches that of a group that is not taken yet.
    const auto mayContinue = [&](const NearRegion& nearRegion)
    {
      if (++asked == 16)
      {
        left = candidates.Left();
      }
      return left
        ? left->Any(nearRegion.Bounds, [](Id) { return true; })
        : candidates.Any([&](const Candidate& c) { return c.Bounds.Touches(nearRegion.Bounds); });
    };
    const std::vector<NearRegion> nearRegions = NearestFirst(surface, regions, query.Point);
    const auto best = std::find_if(nearRegions.begin(), nearRegions.end(),
      [&](const NearRegion& nearRegion)
      { return regions.Sizes[nearRegion.Region] >= query.MinimumSize || mayContinue(nearRegion); });
    const auto unfinished = std::find_if(best, nearRegions.end(),
      [&](const NearRegion& nearRegion)
      { return nearRegion.Distance == best->Distance && mayContinue(nearRegion); });
    if (best == nearRegions.end())
    {
      if (!candidates.Take(0, fromTarget))
      {
        return KeepRegions(std::move(surface), regions, numbers, query.Label, executor);
      }
    }
    else if (candidates.Any([&](const Candidate& c) { return c.Distance <= best->Distance; }))
    {
      candidates.Take(best->Distance, fromTarget);
    }
    else if (unfinished != nearRegions.end())
    {
      candidates.Take(
        0, [&](const Candidate& c) { return c.Bounds.DistanceTo(unfinished->Bounds); });
    }
    else
    {
      numbers[best->Region] = 0;
      return KeepRegions(std::move(surface), regions, numbers, query.Label, executor);
    }
  }
}

} // namespace fastcontour
