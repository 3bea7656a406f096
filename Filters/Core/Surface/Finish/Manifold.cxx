// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Manifold.h"

#include "Core/Base/DisjointSets.h"

#include <map>
#include <set>
#include <tuple>

namespace fastcontour
{
namespace
{

/// Tests the triangles round one point after another.
class FanTest
{
public:
  /// Returns whether the triangles at some corners form one fan, open or closed, in which each edge
  /// is run along at most once in each direction.
  bool IsOneFan(const std::vector<SmallId>& ids, Range<const SmallId> corners)
  {
    this->Sectors.clear();
    this->Ends.clear();
    for (const SmallId corner : corners)
    {
      this->Sectors.emplace_back(ids[NextCorner(corner)], ids[PreviousCorner(corner)]);
      this->Ends.push_back(this->Sectors.back().second);
    }
    std::sort(this->Sectors.begin(), this->Sectors.end());
    std::sort(this->Ends.begin(), this->Ends.end());
    Id first = 0; // an open fan must be walked from its start
    for (Id i = 0; i < Size(corners); ++i)
    {
      const SmallId start = this->Sectors[i].first;
      if (i > 0 && (start == this->Sectors[i - 1].first || this->Ends[i] == this->Ends[i - 1]))
      {
        return false;
      }
      const bool follows =
        start == this->Ends[i] || std::binary_search(this->Ends.begin(), this->Ends.end(), start);
      first = follows ? first : i;
    }
    Id walked = 0;
    for (Id i = first; i < Size(corners) && (walked == 0 || i != first); ++walked)
    {
      i = this->SectorFrom(this->Sectors[i].second);
    }
    return walked == Size(corners);
  }

private:
  /// Returns the sector that starts at a neighbour, or the number of sectors if none does.
  Id SectorFrom(SmallId neighbour) const
  {
    const auto found = std::find_if(this->Sectors.begin(), this->Sectors.end(),
      [neighbour](const auto& sector) { return sector.first == neighbour; });
    return found - this->Sectors.begin();
  }

  std::vector<std::pair<SmallId, SmallId>>
    Sectors; // the neighbours that each triangle lies between
  std::vector<SmallId> Ends;
};

/// Returns, in ascending order, the corners at those points whose triangles are not one fan.
std::vector<SmallId> FindFaultyCorners(const EditedSurface& surface, Executor& executor)
{
  constexpr Id grain = LightGrain / 4;
  const PointCorners around(surface, 2, executor);
  std::vector<std::vector<SmallId>> lists(CeilDiv(Size(surface.Points), grain));
  executor.ForRanges(Size(surface.Points), grain,
    [&](Id begin, Id end)
    {
      FanTest test;
      std::vector<SmallId>& faulty = lists[begin / grain];
      for (Id point = begin; point < end; ++point)
      {
        if (!test.IsOneFan(surface.Corners[2], around[point]))
        {
          faulty.insert(faulty.end(), around[point].begin(), around[point].end());
        }
      }
    });
  std::vector<SmallId> corners = Concatenate(std::move(lists));
  std::sort(corners.begin(), corners.end());
  return corners;
}

/**
 * Holds the state of one round of mending, whose steps are its public methods. A half-edge is named
 * by the corner that it starts at.
 */
class ManifoldRepair
{
public:
  ManifoldRepair(EditedSurface& surface, std::vector<SmallId> faultyCorners)
    : Edited(surface)
    , Ids(surface.Corners[2])
    , Faulty(std::move(faultyCorners))
    , IsRemoved(surface.CellCount(2))
    , Fans(Size(this->Faulty))
  {
  }

  /// Marks each two triangles at the faulty points that have the same points, in opposite orders.
  void CancelOppositeTriangles()
  {
    std::multimap<std::array<SmallId, 3>, SmallId> unmatched; // by their points, from the least
    for (Id i = 0; i < Size(this->Faulty); ++i)
    {
      const SmallId triangle = this->Faulty[i] / 3;
      if (i > 0 && this->Faulty[i - 1] / 3 == triangle)
      {
        continue;
      }
      std::array<SmallId, 3> points{};
      std::copy_n(&this->Ids[std::size_t{ 3 } * triangle], 3, points.begin());
      std::rotate(points.begin(), std::min_element(points.begin(), points.end()), points.end());
      const auto opposite = unmatched.find({ points[0], points[2], points[1] });
      if (opposite == unmatched.end())
      {
        unmatched.emplace(points, triangle);
        continue;
      }
      this->IsRemoved[triangle] = this->IsRemoved[opposite->second] = true;
      unmatched.erase(opposite);
    }
  }

  /// Pairs the half-edges at the faulty points, and so joins those points' corners into fans.
  void PairHalfEdges()
  {
    std::vector<std::tuple<SmallId, SmallId, SmallId>> edges; // the ends, and the half-edge
    for (const SmallId corner : this->Faulty)
    {
      for (const SmallId half : { corner, PreviousCorner(corner) })
      {
        if (const auto [low, high] = this->EndsOf(half); !this->IsRemoved[half / 3])
        {
          edges.emplace_back(low, high, half);
        }
      }
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    std::vector<SmallId> halves;
    for (Id i = 0; i < Size(edges); ++i)
    {
      halves.push_back(std::get<2>(edges[i]));
      if (i + 1 == Size(edges) ||
        this->EndsOf(std::get<2>(edges[i + 1])) != this->EndsOf(halves[0]))
      {
        this->PairRoundEdge(std::exchange(halves, {}));
      }
    }
  }

  /// Gives each fan but a point's first a new point.
  void SplitFans()
  {
    std::set<SmallId> taken;
    std::vector<SmallId> points(this->Faulty.size());
    for (Id i = 0; i < Size(points); ++i)
    {
      SmallId& point = this->Ids[this->Faulty[i]];
      if (const Id first = this->Fans.Find(i); first != i)
      {
        point = points[first];
      }
      else if (!this->IsRemoved[this->Faulty[i] / 3])
      {
        points[i] = point = taken.insert(point).second
          ? point
          : this->Edited.AddPoint(this->Edited.Points[point], point);
      }
    }
  }

  /// Where several edges still join the same two points, puts a new point in the middle of all but
  /// one. A triangle is split at most once, so this may leave some for another round.
  void SplitRepeatedEdges()
  {
    std::set<std::pair<SmallId, SmallId>> seen;
    std::set<SmallId> split;
    for (const auto [half, twin] : this->Crowded)
    {
      if (split.count(half / 3) + split.count(twin / 3) > 0)
      {
        continue;
      }
      const auto [low, high] = this->EndsOf(half);
      if (!seen.emplace(low, high).second)
      {
        const std::vector<Vec3>& points = this->Edited.Points;
        const SmallId middle = this->Edited.AddPoint(Lerp(points[low], points[high], 0.5), low);
        for (const SmallId each : { half, twin })
        {
          split.insert(each / 3).second ? this->SplitTriangle(each, middle) : void();
        }
      }
    }
  }

  void RemoveCancelledTriangles()
  {
    std::vector<SmallId>& sources = this->Edited.CellSources[2];
    this->IsRemoved.resize(sources.size());
    Id kept = 0;
    for (Id triangle = 0; triangle < Size(sources); ++triangle)
    {
      for (Id c = 0; c < 3; ++c)
      {
        this->Ids[3 * kept + c] = this->Ids[3 * triangle + c];
      }
      sources[kept] = sources[triangle];
      kept += this->IsRemoved[triangle] ? 0 : 1;
    }
    sources.resize(kept);
    this->Ids.resize(3 * kept);
    this->Edited.IsRearranged = true;
  }

private:
  /// Returns the ends of a half-edge, the lower first.
  std::pair<SmallId, SmallId> EndsOf(SmallId half) const
  {
    return std::minmax(this->Ids[half], this->Ids[NextCorner(half)]);
  }

  bool Ascends(SmallId half) const { return this->Ids[half] < this->Ids[NextCorner(half)]; }

  /// Sorts the half-edges of one edge by the angles of their triangles, anticlockwise round the way
  /// from its lower end. The solid then lies after each that descends, and before each that
  /// ascends.
  void SortByAngle(std::vector<SmallId>& halves) const
  {
    const std::vector<Vec3>& points = this->Edited.Points;
    const auto [low, high] = this->EndsOf(halves[0]);
    const Vec3 start = points[low];
    Vec3 axis = points[high] - start;
    Normalize(axis);
    const auto wingOf = [&](SmallId half)
    { return points[this->Ids[PreviousCorner(half)]] - start; };
    const Vec3 up = Cross(axis, wingOf(halves[0]));
    const Vec3 along = Cross(up, axis);
    const auto keyOf = [&](SmallId half)
    {
      const double angle = std::atan2(Dot(wingOf(half), up), Dot(wingOf(half), along));
      return std::tuple(std::isnan(angle) ? 0 : angle, this->Ascends(half), half);
    };
    std::sort(
      halves.begin(), halves.end(), [&](SmallId a, SmallId b) { return keyOf(a) < keyOf(b); });
  }

  /// Pairs the half-edges of one edge so that each pair has a wedge of the solid between it.
  void PairRoundEdge(std::vector<SmallId> halves)
  {
    if (halves.size() > 2)
    {
      this->SortByAngle(halves);
    }
    std::vector<std::array<SmallId, 2>> edges; // each with its twin, or twice if it has none
    std::vector<SmallId> opening;
    std::vector<SmallId> early; // those that close a wedge before any is open
    for (const SmallId half : halves)
    {
      if (!this->Ascends(half) || opening.empty())
      {
        (this->Ascends(half) ? early : opening).push_back(half);
        continue;
      }
      edges.push_back({ half, opening.back() });
      opening.pop_back();
    }
    for (const SmallId half : early)
    {
      edges.push_back({ half, opening.empty() ? half : opening.back() });
      opening.resize(opening.size() - (opening.empty() ? 0 : 1));
    }
    for (const SmallId half : opening)
    {
      edges.push_back({ half, half });
    }
    for (const auto [half, twin] : edges)
    {
      if (half != twin)
      {
        this->JoinCorners(half, NextCorner(twin));
        this->JoinCorners(NextCorner(half), twin);
      }
    }
    if (edges.size() > 1)
    {
      this->Crowded.insert(this->Crowded.end(), edges.begin(), edges.end());
    }
  }

  /// Puts two corners of one point in one fan, if that point is faulty.
  void JoinCorners(SmallId a, SmallId b)
  {
    const auto placeOf = [this](SmallId corner)
    {
      return std::lower_bound(this->Faulty.begin(), this->Faulty.end(), corner) -
        this->Faulty.begin();
    };
    if (const Id place = placeOf(a); place < Size(this->Faulty) && this->Faulty[place] == a)
    {
      this->Fans.Join(place, placeOf(b));
    }
  }

  /// Splits the triangle of a half-edge in two, at a point in the middle of that.
  void SplitTriangle(SmallId half, SmallId middle)
  {
    const std::array<SmallId, 3> added{ middle, this->Ids[NextCorner(half)],
      this->Ids[PreviousCorner(half)] };
    this->Ids[NextCorner(half)] = middle;
    this->Ids.insert(this->Ids.end(), added.begin(), added.end());
    std::vector<SmallId>& sources = this->Edited.CellSources[2];
    sources.push_back(SmallId{ sources[half / 3] });
  }

  EditedSurface& Edited;
  std::vector<SmallId>& Ids;
  const std::vector<SmallId> Faulty;
  std::vector<bool> IsRemoved; // for each triangle
  DisjointSets<Id> Fans;       // of the places in Faulty

  /// The pairs of half-edges whose edge has other pairs too.
  std::vector<std::array<SmallId, 2>> Crowded;
};

} // namespace

void MakeManifold(EditedSurface& surface, Executor& executor)
{
  for (std::vector<SmallId> faulty; !(faulty = FindFaultyCorners(surface, executor)).empty();)
  {
    ManifoldRepair repair(surface, std::move(faulty));
    repair.CancelOppositeTriangles();
    repair.PairHalfEdges();
    repair.SplitFans();
    repair.SplitRepeatedEdges();
    repair.RemoveCancelledTriangles();
  }
  surface.DropUnusedPoints(executor);
}

} // namespace fastcontour
