// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Regions.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Surface/Subset.h"

namespace fastcontour
{
namespace
{

template <Id Corners, typename PointId, typename Member>
void JoinCorners(const Primitives& cells, SharedDisjointSets<Member>& sets, Executor& executor)
{
  executor.ForEach(cells.Count, LightGrain,
    [&sets, ids = cells.Connectivity.As<PointId>()](Id i)
    {
      for (Id k = 1; k < Corners; ++k)
      {
        sets.Join(static_cast<Member>(ids[Corners * i]), static_cast<Member>(ids[Corners * i + k]));
      }
    });
}

/// Sets OfPoint to the lowest point of each point's region, and returns those lowest points.
template <typename Member>
std::vector<Id> FindFirstPoints(const Surface& surface, Id* ofPoint, Executor& executor)
{
  SharedDisjointSets<Member> sets(surface.PointCount, executor);
  surface.WithIdType(
    [&](auto zero)
    {
      JoinCorners<2, decltype(zero)>(surface.Cells[1], sets, executor);
      JoinCorners<3, decltype(zero)>(surface.Cells[2], sets, executor);
    });
  std::vector<std::vector<Id>> firsts(CeilDiv(surface.PointCount, LightGrain));
  executor.ForEach(surface.PointCount, LightGrain,
    [&](Id point)
    {
      ofPoint[point] = sets.Find(static_cast<Member>(point));
      if (ofPoint[point] == point)
      {
        firsts[point / LightGrain].push_back(point);
      }
    });
  return Concatenate(std::move(firsts));
}

/// Adds each primitive to `sizes[numbers[ofPoint[its first point]]]`.
void CountPrimitives(const Surface& surface, const Id* ofPoint, const Id* numbers,
  std::vector<std::atomic<Id>>& sizes, Executor& executor)
{
  for (Id size = 1; size <= 3; ++size)
  {
    const IdArray ids{ surface.Cells[size - 1].Connectivity.As<void>(), surface.WideIds };
    executor.ForRanges(surface.Cells[size - 1].Count, LightGrain,
      [&](Id begin, Id end)
      {
        for (Id next = begin; begin < end; begin = next) // a run of one region at a time
        {
          const Id first = ofPoint[ids[size * begin]];
          while (next < end && ofPoint[ids[size * next]] == first)
          {
            ++next;
          }
          sizes[numbers[first]] += next - begin;
        }
      });
  }
}

} // namespace

Regions::Regions(const Surface& surface, Executor& executor)
  : Memory(Buffer::Of<Id>(surface.PointCount))
  , OfPoint(this->Memory.As<Id>())
{
  std::vector<Id> firsts =
    (surface.PointCount <= UINT32_MAX ? FindFirstPoints<std::uint32_t>
                                      : FindFirstPoints<Id>)(surface, this->OfPoint, executor);
  const Buffer room = Buffer::Of<Id>(surface.PointCount);
  Id* numbers = room.As<Id>(); // set at the first points alone
  for (Id i = 0; i < Size(firsts); ++i)
  {
    numbers[firsts[i]] = i;
  }
  std::vector<std::atomic<Id>> sizes(firsts.size());
  CountPrimitives(surface, this->OfPoint, numbers, sizes, executor);

  std::stable_sort(firsts.begin(), firsts.end(),
    [&](Id a, Id b) { return sizes[numbers[a]] > sizes[numbers[b]]; });
  for (Id i = 0; i < Size(firsts); ++i)
  {
    this->Sizes.push_back(sizes[std::exchange(numbers[firsts[i]], i)]);
  }
  executor.ForEach(surface.PointCount, LightGrain,
    [numbers, ofPoint = this->OfPoint](Id point) { ofPoint[point] = numbers[ofPoint[point]]; });
}

Surface KeepRegions(Surface surface, const Regions& regions, const std::vector<Id>& numbers,
  bool label, Executor& executor)
{
  const Id points = surface.PointCount;
  const auto kept = [list = numbers.data()](Id region) { return list[region] >= 0; };
  if (std::any_of(numbers.begin(), numbers.end(), [](Id number) { return number < 0; }))
  {
    std::vector<std::uint8_t> used(points);
    executor.ForEach(points, LightGrain,
      [=, flags = used.data(), ofPoint = regions.OfPoint](Id i) { flags[i] = kept(ofPoint[i]); });
    PrimitiveFlags keep;
    for (Id kind = 0; kind < 3; ++kind)
    {
      const IdArray ids{ surface.Cells[kind].Connectivity.As<void>(), surface.WideIds };
      keep[kind].resize(surface.Cells[kind].Count);
      executor.ForEach(Size(keep[kind]), LightGrain,
        [=, flags = keep[kind].data(), isUsed = used.data()](Id i)
        { flags[i] = isUsed[ids[(kind + 1) * i]]; });
    }
    surface = Subset(surface, keep, used, executor);
  }
  if (label)
  {
    surface.RegionIds = Buffer::Of<Id>(surface.PointCount);
    Id* next = surface.RegionIds.As<Id>();
    if (surface.PointCount == points)
    {
      executor.ForEach(
        points, LightGrain, [&, next](Id point) { next[point] = numbers[regions.OfPoint[point]]; });
    }
    for (Id point = 0; surface.PointCount < points && point < points; ++point)
    {
      if (kept(regions.OfPoint[point]))
      {
        *next++ = numbers[regions.OfPoint[point]];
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
