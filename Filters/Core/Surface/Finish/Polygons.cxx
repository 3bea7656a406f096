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
  /// Merges one cell's triangles, and calls `emit(points)` for each polygon.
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
  /// Up to this many triangles, a linear search is quicker than any table. Most cells have five.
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

  /// Sets Polygon to all that can be joined to the triangle `seed`, by walking round its outline.
  /// Ahead holds the points that are still to come, with the next one last.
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

  /// Takes the triangle across an edge, and returns its third point. Returns -1 if none can join.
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

  /// Returns whether the point is new to the polygon. In a large cell, it also enters it in
  /// Members.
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
  std::unordered_set<Id> Members; // the points of Polygon and Ahead, in a large cell
};

/// Holds the polygons that one task has made, and where they go in the output.
struct PolygonBatch
{
  std::vector<Id> Sizes, Ids, Sources;
  Id FirstPolygon = 0;
  Id FirstId = 0;
};

/// Returns the polygons of the cells whose first triangle lies from `begin` up to `end`.
template <typename PointId>
PolygonBatch MergeSome(const Primitives& cells, Id begin, Id end)
{
  const auto* ids = cells.Connectivity.As<PointId>();
  const Id* sources = cells.SourceCells.As<Id>();
  const auto continuesCell = [&](Id t)
  { return t > 0 && t < cells.Count - cells.Caps && sources[t] == sources[t - 1]; };
  Id t = begin;
  while (t < end && continuesCell(t))
  {
    ++t;
  }
  PolygonBatch batch;
  std::vector<Triangle> triangles;
  PolygonGrower grower;
  while (t < end)
  {
    const Id source = sources[t];
    for (triangles.clear(); triangles.empty() || continuesCell(t); ++t)
    {
      triangles.push_back({ ids[3 * t], ids[3 * t + 1], ids[3 * t + 2] });
    }
    grower.Merge(triangles,
      [&](const std::vector<Id>& polygon)
      {
        batch.Sizes.push_back(Size(polygon));
        batch.Ids.insert(batch.Ids.end(), polygon.begin(), polygon.end());
        batch.Sources.push_back(source);
      });
  }
  return batch;
}

template <typename PointId>
void Merge(Primitives& cells, Executor& executor)
{
  std::vector<PolygonBatch> batches(CeilDiv(cells.Count, LightGrain));
  executor.ForRanges(cells.Count, LightGrain,
    [&](Id begin, Id end) { batches[begin / LightGrain] = MergeSome<PointId>(cells, begin, end); });
  Id polygons = 0;
  Id ids = 0;
  for (PolygonBatch& batch : batches)
  {
    batch.FirstPolygon = std::exchange(polygons, polygons + Size(batch.Sizes));
    batch.FirstId = std::exchange(ids, ids + Size(batch.Ids));
  }

  // Polygons take no more room than their triangles did.
  cells.Count = polygons;
  cells.Offsets = Buffer::Of<PointId>(polygons + 1);
  cells.Offsets.As<PointId>()[0] = 0;
  executor.For(Size(batches),
    [&](Id i)
    {
      const PolygonBatch& batch = batches[i];
      std::copy(
        batch.Ids.begin(), batch.Ids.end(), cells.Connectivity.As<PointId>() + batch.FirstId);
      std::copy(batch.Sources.begin(), batch.Sources.end(),
        cells.SourceCells.As<Id>() + batch.FirstPolygon);
      std::inclusive_scan(batch.Sizes.begin(), batch.Sizes.end(),
        cells.Offsets.As<PointId>() + batch.FirstPolygon + 1, std::plus<>(), batch.FirstId);
    });
}

} // namespace

void MergeIntoPolygons(Surface& surface, Executor& executor)
{
  surface.WithIdType([&](auto zero) { Merge<decltype(zero)>(surface.Triangles(), executor); });
}

} // namespace fastcontour
