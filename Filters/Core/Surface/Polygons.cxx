// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Polygons.h"

#include <numeric>

namespace fastcontour
{
namespace
{

using Triangle = std::array<Id, 3>;

/// Adds a triangle that shares exactly one edge with the polygon.
bool Attach(const Triangle& triangle, std::vector<Id>& polygon)
{
  for (int e = 0; e < 3; ++e)
  {
    const auto at = std::find(polygon.begin(), polygon.end(), triangle[e]);
    const Id tip = triangle[(e + 2) % 3];
    if (at != polygon.end() &&
      *((at == polygon.begin() ? polygon.end() : at) - 1) == triangle[(e + 1) % 3] &&
      std::find(polygon.begin(), polygon.end(), tip) == polygon.end())
    {
      polygon.insert(at, tip);
      return true;
    }
  }
  return false;
}

/// Takes from `triangles` the first, and all that join it.
void GrowPolygon(std::vector<Triangle>& triangles, std::vector<Id>& polygon)
{
  polygon.assign(triangles.front().begin(), triangles.front().end());
  triangles.erase(triangles.begin());
  for (auto next = triangles.begin(); next != triangles.end();)
  {
    if (Attach(*next, polygon))
    {
      triangles.erase(next);
      next = triangles.begin();
    }
    else
    {
      ++next;
    }
  }
}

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
  std::vector<Id> polygon;
  while (t < end)
  {
    const Id source = sources[t];
    for (; triangles.empty() || goesOn(t); ++t)
    {
      triangles.push_back({ ids[3 * t], ids[3 * t + 1], ids[3 * t + 2] });
    }
    while (!triangles.empty())
    {
      GrowPolygon(triangles, polygon);
      part.Sizes.push_back(Size(polygon));
      part.Ids.insert(part.Ids.end(), polygon.begin(), polygon.end());
      part.Sources.push_back(source);
    }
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
