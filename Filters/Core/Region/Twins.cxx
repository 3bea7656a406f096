// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Twins.h"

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
  std::uint64_t Family;
  Box Bounds;
  double Rounding; // how far a mark may be from its twin
};

Outline OutlineOf(const MarkedPart& part)
{
  Outline outline{ part.Family, {}, 0 };
  for (const Mark& mark : part.Marks)
  {
    outline.Bounds.Grow(mark.Position);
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
      families[outline.Family].push_back({ outline.Bounds.Widened(outline.Rounding), part });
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
void KeepNearOthers(std::vector<Mark>& marks, Id self, const Outline& own,
  const std::map<std::uint64_t, BoxTree>& trees)
{
  const auto family = trees.find(own.Family);
  const auto isAlone = [&](const Mark& mark)
  {
    return !IsFinite(mark.Position) ||
      !family->second.Any(Box{ mark.Position, mark.Position }.Widened(own.Rounding),
        [self](Id part) { return part != self; });
  };
  marks.erase(std::remove_if(marks.begin(), marks.end(), isAlone), marks.end());
  for (Mark& mark : marks)
  {
    mark.Part = self;
    mark.Key += Scatter(own.Family);
  }
}

/// For each other part, the nearest of its marks that may be the twin of mark `i`.
std::map<Id, Id> NearestTwins(const std::vector<Mark>& marks, Id i, double rounding)
{
  const Mark& mark = marks[i];
  const auto distance = [&](Id j) { return Length(marks[j].Position - mark.Position); };
  std::map<Id, Id> nearest;
  for (const Id step : { -1, 1 })
  {
    for (Id j = i + step; j >= 0 && j < Size(marks) && marks[j].Key == mark.Key &&
         std::abs(AlongSkew(marks[j].Position) - AlongSkew(mark.Position)) <= rounding;
         j += step)
    {
      if (marks[j].Part != mark.Part && marks[j].Side == -mark.Side && distance(j) <= rounding)
      {
        Id& best = nearest.try_emplace(marks[j].Part, j).first->second;
        best = distance(j) < distance(best) ? j : best;
      }
    }
  }
  return nearest;
}

} // namespace

Twins::Twins(std::vector<MarkedPart> parts, Ranks& ranks, Executor& executor)
{
  std::vector<Outline> own(parts.size());
  executor.For(Size(parts), [&](Id i) { own[i] = OutlineOf(parts[i]); });
  const Shared<Outline> outlines = ranks.Share(std::move(own));
  this->FirstOwnPart = outlines.FirstOwn;
  const std::map<std::uint64_t, BoxTree> trees = TreesOf(outlines.All);
  std::vector<std::vector<Mark>> lists(parts.size());
  executor.For(Size(parts),
    [&](Id i)
    {
      lists[i] = std::move(parts[i].Marks);
      KeepNearOthers(lists[i], outlines.FirstOwn + i, outlines.All[outlines.FirstOwn + i], trees);
    });
  std::vector<Mark> marks = ranks.Share(Concatenate(std::move(lists))).All;

  std::stable_sort(marks.begin(), marks.end(),
    [](const Mark& a, const Mark& b) {
      return std::tuple(a.Key, AlongSkew(a.Position)) < std::tuple(b.Key, AlongSkew(b.Position));
    });
  SharedDisjointSets<Id> sets(Size(marks), executor);
  executor.ForEach(Size(marks), LightGrain / 8,
    [&](Id i)
    {
      for (const auto& [part, twin] : NearestTwins(marks, i, outlines.All[marks[i].Part].Rounding))
      {
        sets.Join(i, twin);
      }
    });
  std::vector<Id> places(marks.size(), -1); // in Marks, for the first of each set
  for (Id i = 0; i < Size(marks); ++i)
  {
    const Id first = sets.Find(i);
    if (first != i && places[first] < 0)
    {
      places[first] = Size(this->Marks);
      this->Marks.push_back(marks[first]);
      this->Firsts.push_back(places[first]);
    }
    if (first != i)
    {
      this->Marks.push_back(marks[i]);
      this->Firsts.push_back(places[first]);
    }
  }
}

} // namespace fastcontour
