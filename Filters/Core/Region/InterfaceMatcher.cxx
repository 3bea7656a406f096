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

struct Outline
{
  std::uint64_t JoinGroup;
  Box Bounds;
  double Rounding; // how far a mark may be from its twin
};

Outline OutlineOf(const PartInterface& part)
{
  Outline outline{ part.JoinGroup, {}, 0 };
  for (const InterfacePoint& point : part.Points)
  {
    outline.Bounds.Grow(point.Position);
  }
  if (const Box& box = outline.Bounds; !box.IsEmpty())
  {
    // Files give a block's origin and spacing to six or seven digits.
    outline.Rounding = 1e-6 * box.Diagonal() +
      (part.HasFloats ? FLT_EPSILON : 16 * DBL_EPSILON) *
        std::max(Length(box.Low), Length(box.High));
  }
  return outline;
}

/// For each family, the boxes of its parts.
std::map<std::uint64_t, BoxTree> TreesOf(const std::vector<Outline>& outlines)
{
  std::map<std::uint64_t, std::vector<BoxTree::Item>> families;
  for (Id part = 0; part < Size(outlines); ++part)
  {
    const Outline& outline = outlines[part];
    if (!outline.Bounds.IsEmpty())
    {
      families[outline.JoinGroup].push_back({ outline.Bounds.Widened(outline.Rounding), part });
    }
  }
  std::map<std::uint64_t, BoxTree> trees;
  for (auto& [family, parts] : families)
  {
    trees.emplace(family, std::move(parts));
  }
  return trees;
}

/// Drops the marks that no other part comes near.
void KeepNearOthers(std::vector<InterfacePoint>& points, Id self, const Outline& own,
  const std::map<std::uint64_t, BoxTree>& trees)
{
  const auto family = trees.find(own.JoinGroup);
  const auto isAlone = [&](const InterfacePoint& point)
  {
    return !IsFinite(point.Position) ||
      !family->second.Any(Box{ point.Position, point.Position }.Widened(own.Rounding),
        [self](Id part) { return part != self; });
  };
  points.erase(std::remove_if(points.begin(), points.end(), isAlone), points.end());
  for (InterfacePoint& point : points)
  {
    point.Part = self;
    point.Key += Scatter(own.JoinGroup);
  }
}

/// For each other part, the nearest of its marks that may be the twin of mark `i`.
std::map<Id, Id> NearestTwins(const std::vector<InterfacePoint>& points, Id i, double rounding)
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
  std::vector<Outline> own(parts.size());
  executor.For(Size(parts), [&](Id i) { own[i] = OutlineOf(parts[i]); });
  const Shared<Outline> outlines = ranks.Share(std::move(own));
  this->FirstOwnPart = outlines.FirstOwn;
  const std::map<std::uint64_t, BoxTree> trees = TreesOf(outlines.All);
  std::vector<std::vector<InterfacePoint>> lists(parts.size());
  executor.For(Size(parts),
    [&](Id i)
    {
      lists[i] = std::move(parts[i].Points);
      KeepNearOthers(lists[i], outlines.FirstOwn + i, outlines.All[outlines.FirstOwn + i], trees);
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
      for (const auto& [part, twin] :
        NearestTwins(points, i, outlines.All[points[i].Part].Rounding))
      {
        sets.Join(i, twin);
      }
    });
  std::vector<Id> places(points.size(), -1); // in Points, for the first of each set
  for (Id i = 0; i < Size(points); ++i)
  {
    const Id first = sets.Find(i);
    if (first != i && places[first] < 0)
    {
      places[first] = Size(this->Points);
      this->Points.push_back(points[first]);
      this->Firsts.push_back(places[first]);
    }
    if (first != i)
    {
      this->Points.push_back(points[i]);
      this->Firsts.push_back(places[first]);
    }
  }
}

} // namespace fastcontour
