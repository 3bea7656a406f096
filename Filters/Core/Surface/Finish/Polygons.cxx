// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Polygons.h"

#include <numeric>
#include <tuple>
#include <unordered_set>

namespace fastcontour
{
namespace
{

using Triangle = std::array<Id, 3>;

/**
 * Grows polygons from the triangles of one cell. A triangle joins a polygon across an edge, unless
 * its third point is in the polygon already.
 */
class PolygonGrower
{
public:
  /// Calls `emit(points)` for each polygon.
  template <typename Emit>
  void Merge(const std::vector<Triangle>& triangles, Emit&& emit)
  {
    this->Triangles = &triangles;
    this->IsTaken.assign(triangles.size(), 0);
    this->ListSides();
    for (Id seed = 0; seed < Size(triangles); ++seed)
    {
      if (this->IsTaken[seed] == 0)
      {
        this->Grow(seed);
        emit(this->Polygon);
      }
    }
  }

private:
  /// With no more triangles, searching them all is quicker than any table. Most cells have five.
  static constexpr Id MostSearched = 16;

  using Side = std::tuple<Id, Id, Id>; // from, to, and 3 * its triangle + its first corner

  bool IsLarge() const { return Size(*this->Triangles) > MostSearched; }

  void ListSides()
  {
    this->Sides.clear();
    for (const Triangle& triangle : *this->Triangles)
    {
      for (int c = 0; c < 3; ++c)
      {
        this->Sides.emplace_back(triangle[c], triangle[(c + 1) % 3], Size(this->Sides));
      }
    }
    if (this->IsLarge())
    {
      std::sort(this->Sides.begin(), this->Sides.end());
    }
  }

  /// Walks round the polygon. Ahead holds the points that are still to come, the next one last.
  void Grow(Id seed)
  {
    const Triangle& first = (*this->Triangles)[seed];
    this->IsTaken[seed] = 1;
    this->Polygon.assign(1, first[0]);
    this->Ahead = { first[0], first[2], first[1] };
    if (this->IsLarge())
    {
      this->Members = std::unordered_set<Id>(first.begin(), first.end());
    }
    while (!this->Ahead.empty())
    {
      if (const Id tip = this->TakeAcross(this->Polygon.back(), this->Ahead.back()); tip >= 0)
      {
        this->Ahead.push_back(tip);
        continue;
      }
      this->Polygon.push_back(this->Ahead.back());
      this->Ahead.pop_back();
    }
    this->Polygon.pop_back(); // the first point again
  }

  /// Takes a triangle on the other side of an edge, and returns its third point; or else -1.
  Id TakeAcross(Id from, Id to)
  {
    auto side = this->Sides.begin();
    auto end = this->Sides.end();
    if (this->IsLarge())
    {
      side = std::lower_bound(side, end, Side(to, from, 0));
      end = std::lower_bound(side, end, Side(to, from + 1, 0));
    }
    for (; side != end; ++side)
    {
      const auto [start, stop, corner] = *side;
      if (start == to && stop == from && this->IsTaken[corner / 3] == 0)
      {
        const Id tip = (*this->Triangles)[corner / 3][(corner + 2) % 3];
        if (this->Admit(tip))
        {
          this->IsTaken[corner / 3] = 1;
          return tip;
        }
      }
    }
    return -1;
  }

  /// False if the point is in the polygon already.
  bool Admit(Id point)
  {
    const auto lacks = [point](const std::vector<Id>& points)
    { return std::find(points.begin(), points.end(), point) == points.end(); };
    return this->IsLarge() ? this->Members.insert(point).second
                           : lacks(this->Polygon) && lacks(this->Ahead);
  }

  const std::vector<Triangle>* Triangles = nullptr;
  std::vector<std::uint8_t> IsTaken;
  std::vector<Side> Sides;
  std::vector<Id> Polygon, Ahead;
  std::unordered_set<Id> Members; // of both, in a large cell
};

struct Part
{
  std::vector<Id> Sizes, Ids, Sources;
  Id FirstPolygon = 0;
  Id FirstId = 0;
};

/// Merges the cells whose first triangle is in [begin, end).
template <typename PointId>
Part MergeSome(const Primitives& cells, Id begin, Id end)
{
  const auto* ids = cells.Connectivity.As<PointId>();
  const Id* sources = cells.SourceCells.As<Id>();
  const auto goesOn = [&](Id t)
  { return t > 0 && t < cells.Count - cells.Caps && sources[t] == sources[t - 1]; };
  Id t = begin;
  while (t < end && goesOn(t))
  {
    ++t;
  }
  Part part;
  std::vector<Triangle> triangles;
  PolygonGrower grower;
  while (t < end)
  {
    const Id source = sources[t];
    for (triangles.clear(); triangles.empty() || goesOn(t); ++t)
    {
      triangles.push_back({ ids[3 * t], ids[3 * t + 1], ids[3 * t + 2] });
    }
    grower.Merge(triangles,
      [&](const std::vector<Id>& polygon)
      {
        part.Sizes.push_back(Size(polygon));
        part.Ids.insert(part.Ids.end(), polygon.begin(), polygon.end());
        part.Sources.push_back(source);
      });
  }
  return part;
}

template <typename PointId>
void Merge(Primitives& cells, Executor& executor)
{
  std::vector<Part> parts(CeilDiv(cells.Count, LightGrain));
  executor.ForRanges(cells.Count, LightGrain,
    [&](Id begin, Id end) { parts[begin / LightGrain] = MergeSome<PointId>(cells, begin, end); });
  Id polygons = 0;
  Id ids = 0;
  for (Part& part : parts)
  {
    part.FirstPolygon = std::exchange(polygons, polygons + Size(part.Sizes));
    part.FirstId = std::exchange(ids, ids + Size(part.Ids));
  }

  // Polygons take no more room than their triangles did.
  cells.Count = polygons;
  cells.Offsets = Buffer::Of<PointId>(polygons + 1);
  cells.Offsets.As<PointId>()[0] = 0;
  executor.For(Size(parts),
    [&](Id i)
    {
      const Part& part = parts[i];
      std::copy(part.Ids.begin(), part.Ids.end(), cells.Connectivity.As<PointId>() + part.FirstId);
      std::copy(
        part.Sources.begin(), part.Sources.end(), cells.SourceCells.As<Id>() + part.FirstPolygon);
      std::inclusive_scan(part.Sizes.begin(), part.Sizes.end(),
        cells.Offsets.As<PointId>() + part.FirstPolygon + 1, std::plus<>(), part.FirstId);
    });
}

} // namespace

void MergeIntoPolygons(Surface& surface, Executor& executor)
{
  surface.WithIdType([&](auto zero) { Merge<decltype(zero)>(surface.Triangles(), executor); });
}

} // namespace fastcontour
