// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/Regions.h"

#include "Core/DisjointSets.h"
#include "Core/Surface/Subset.h"

namespace fastcontour
{
namespace
{

/// Numbers the regions in the order of their first points.
template <typename PointId>
void Label(const Surface& surface, Regions& regions)
{
  DisjointSets<PointId> sets(surface.PointCount);
  for (Id size = 2; size <= 3; ++size)
  {
    const auto* ids = surface.Cells[size - 1].Connectivity.As<PointId>();
    for (const PointId* end = ids + size * surface.Cells[size - 1].Count; ids != end; ids += size)
    {
      for (Id k = 1; k < size; ++k)
      {
        sets.Join(ids[0], ids[k]);
      }
    }
  }
  Id count = 0;
  regions.OfPoint.resize(surface.PointCount);
  for (PointId point = 0; point < surface.PointCount; ++point)
  {
    const PointId first = sets.Find(point);
    regions.OfPoint[point] = first == point ? count++ : regions.OfPoint[first];
  }
  regions.Sizes.resize(count);
  for (Id size = 1; size <= 3; ++size)
  {
    const auto* ids = surface.Cells[size - 1].Connectivity.As<PointId>();
    for (Id i = 0; i < surface.Cells[size - 1].Count; ++i)
    {
      ++regions.Sizes[regions.OfPoint[ids[size * i]]];
    }
  }
}

} // namespace

Regions::Regions(const Surface& surface)
{
  surface.WithIdType([&](auto zero) { Label<decltype(zero)>(surface, *this); });
  std::vector<Id> order(this->Sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(
    order.begin(), order.end(), [&](Id a, Id b) { return this->Sizes[a] > this->Sizes[b]; });
  std::vector<Id> rank(order.size());
  for (Id i = 0; i < Size(order); ++i)
  {
    rank[order[i]] = i;
  }
  for (Id& region : this->OfPoint)
  {
    region = rank[region];
  }
  std::sort(this->Sizes.begin(), this->Sizes.end(), std::greater<>());
}

Surface KeepRegions(
  Surface surface, const Regions& regions, Id begin, Id end, bool label, Executor& executor)
{
  const auto kept = [&](Id region) { return begin <= region && region < end; };
  if (end - begin < Size(regions.Sizes))
  {
    PrimitiveFlags keep;
    for (Id kind = 0; kind < 3; ++kind)
    {
      const IdArray ids{ surface.Cells[kind].Connectivity.As<void>(), surface.WideIds };
      keep[kind].resize(surface.Cells[kind].Count);
      executor.ForEach(Size(keep[kind]), LightGrain,
        [&](Id i) { keep[kind][i] = kept(regions.OfPoint[ids[(kind + 1) * i]]); });
    }
    surface = Subset(surface, keep, executor);
  }
  if (label)
  {
    surface.RegionIds = Buffer::Of<Id>(surface.PointCount);
    Id* next = surface.RegionIds.As<Id>();
    for (const Id region : regions.OfPoint)
    {
      if (kept(region))
      {
        *next++ = region - begin;
      }
    }
  }
  return surface;
}

Id CountRegions(Id points, const std::vector<CellArray>& cells)
{
  DisjointSets<Id> sets(points);
  for (const auto& [offsets, ids] : cells)
  {
    for (Id cell = 0; cell + 1 < offsets.Count; ++cell)
    {
      for (Id i = offsets[cell] + 1; i < offsets[cell + 1]; ++i)
      {
        sets.Join(ids[i - 1], ids[i]);
      }
    }
  }
  Id count = 0;
  for (Id point = 0; point < points; ++point)
  {
    count += sets.Find(point) == point;
  }
  return count;
}

} // namespace fastcontour
