// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/InterfaceMatcher.h"

#include "Core/Base/BoxTree.h"
#include "Core/Base/DisjointSets.h"
#include "Core/Base/Hash.h"

#include <cfloat>
#include <map>
#include <tuple>

namespace fastcontour
{
namespace
{

/// What every rank learns of a part: the box round its interface points.
struct PartBounds
{
  std::uint64_t JoinGroup;
  Box Bounds;
  double Rounding; // how far an interface point may be from its match
};

PartBounds PartBoundsOf(const PartInterface& part)
{
  PartBounds bounds{ part.JoinGroup, {}, 0 };
  for (const InterfacePoint& point : part.Points)
  {
    bounds.Bounds.Grow(point.Position);
  }
  if (const Box& box = bounds.Bounds; !box.IsEmpty())
  {
    // Files give a block's origin and spacing to six or seven digits.
    bounds.Rounding = 1e-6 * box.Diagonal() +
      (part.HasFloats ? FLT_EPSILON : 16 * DBL_EPSILON) *
        std::max(Length(box.Low), Length(box.High));
  }
  return bounds;
}

/// Returns, for each join group, a tree of the boxes of its parts.
std::map<std::uint64_t, BoxTree> TreesOf(const std::vector<PartBounds>& partBounds)
{
  std::map<std::uint64_t, std::vector<BoxTree::Item>> joinGroups;
  for (Id part = 0; part < Size(partBounds); ++part)
  {
    const PartBounds& bounds = partBounds[part];
    if (!bounds.Bounds.IsEmpty())
    {
      joinGroups[bounds.JoinGroup].push_back({ bounds.Bounds.Widened(bounds.Rounding), part });
    }
  }
  std::map<std::uint64_t, BoxTree> trees;
  for (auto& [joinGroup, parts] : joinGroups)
  {
    trees.emplace(joinGroup, std::move(parts));
  }
  return trees;
}

/// Drops those interface points of part `self` that no other part of its join group comes near.
/// Sets the Part of the rest, and mixes the join group into their Key.
void KeepNearOtherParts(std::vector<InterfacePoint>& points, Id self, const PartBounds& own,
  const std::map<std::uint64_t, BoxTree>& trees)
{
  const auto joinGroup = trees.find(own.JoinGroup);
  const auto isAlone = [&](const InterfacePoint& point)
  {
    return !IsFinite(point.Position) ||
      !joinGroup->second.Any(Box{ point.Position, point.Position }.Widened(own.Rounding),
        [self](Id part) { return part != self; });
  };
  points.erase(std::remove_if(points.begin(), points.end(), isAlone), points.end());
  for (InterfacePoint& point : points)
  {
    point.Part = self;
    point.Key += HashNumber(own.JoinGroup);
  }
}

/// Returns, for each other part that has a match for point `i`, the position of its nearest match.
/// `points` must be sorted by Key, and then by AlongSkew.
std::map<Id, Id> NearestMatches(const std::vector<InterfacePoint>& points, Id i, double rounding)
{
  const InterfacePoint& point = points[i];
  const auto distance = [&](Id j) { return Length(points[j].Position - point.Position); };
  std::map<Id, Id> nearest;
  for (const Id step : { -1, 1 })
  {
    for (Id j = i + step; j >= 0 && j < Size(points) && points[j].Key == point.Key &&
         std::abs(AlongSkew(points[j].Position) - AlongSkew(point.Position)) <= rounding;
         j += step)
    {
      if (points[j].Part != point.Part && points[j].Side == -point.Side && distance(j) <= rounding)
      {
        Id& best = nearest.try_emplace(points[j].Part, j).first->second;
        best = distance(j) < distance(best) ? j : best;
      }
    }
  }
  return nearest;
}

} // namespace

InterfaceMatcher::InterfaceMatcher(
  std::vector<PartInterface> parts, Ranks& ranks, Executor& executor)
{
  std::vector<PartBounds> own(parts.size());
  executor.For(Size(parts), [&](Id i) { own[i] = PartBoundsOf(parts[i]); });
  const Shared<PartBounds> partBounds = ranks.Share(std::move(own));
  this->FirstOwnPart = partBounds.FirstOwn;
  const std::map<std::uint64_t, BoxTree> trees = TreesOf(partBounds.All);
  std::vector<std::vector<InterfacePoint>> lists(parts.size());
  executor.For(Size(parts),
    [&](Id i)
    {
      lists[i] = std::move(parts[i].Points);
      KeepNearOtherParts(
        lists[i], partBounds.FirstOwn + i, partBounds.All[partBounds.FirstOwn + i], trees);
    });
  std::vector<InterfacePoint> points = ranks.Share(Concatenate(std::move(lists))).All;

  std::stable_sort(points.begin(), points.end(),
    [](const InterfacePoint& a, const InterfacePoint& b) {
      return std::tuple(a.Key, AlongSkew(a.Position)) < std::tuple(b.Key, AlongSkew(b.Position));
    });
  SharedDisjointSets<Id> sets(Size(points), executor);
  executor.ForEach(Size(points), LightGrain / 8,
    [&](Id i)
    {
      for (const auto& [part, match] :
        NearestMatches(points, i, partBounds.All[points[i].Part].Rounding))
      {
        sets.Join(i, match);
      }
    });
  std::vector<Id> positions(points.size(), -1); // in Points, for the first of each set
  for (Id i = 0; i < Size(points); ++i)
  {
    const Id first = sets.Find(i);
    if (first != i && positions[first] < 0)
    {
      positions[first] = Size(this->Points);
      this->Points.push_back(points[first]);
      this->Firsts.push_back(positions[first]);
    }
    if (first != i)
    {
      this->Points.push_back(points[i]);
      this->Firsts.push_back(positions[first]);
    }
  }
}

} // namespace fastcontour
