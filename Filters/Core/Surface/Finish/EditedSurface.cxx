// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/EditedSurface.h"

#include <numeric>

namespace fastcontour
{
namespace
{

/// Leaves in `items` the runs of `width` items that `order` lists.
template <typename T>
void TakeInOrder(std::vector<T>& items, const std::vector<SmallId>& order, Id width = 1)
{
  std::vector<T> taken(order.size() * width);
  for (Id i = 0; i < Size(order); ++i)
  {
    for (Id k = 0; k < width; ++k)
    {
      taken[i * width + k] = items[order[i] * width + k];
    }
  }
  items = std::move(taken);
}

/// Leaves the surface the points that `order` lists, which must include all that are used.
void TakePoints(EditedSurface& surface, const std::vector<SmallId>& order, Executor& executor)
{
  std::vector<SmallId> newIds(surface.Points.size());
  for (Id i = 0; i < Size(order); ++i)
  {
    newIds[order[i]] = static_cast<SmallId>(i);
  }
  for (std::vector<SmallId>& corners : surface.Corners)
  {
    executor.ForEach(Size(corners), 4 * LightGrain, [&](Id i) { corners[i] = newIds[corners[i]]; });
  }
  TakeInOrder(surface.Points, order);
  TakeInOrder(surface.PointSources, order);
  surface.IsRearranged = true;
}

} // namespace

EditedSurface::EditedSurface(const Surface& surface, Executor& executor)
{
  const auto& cells = surface.Cells;
  const Id corners = cells[0].Count + 2 * cells[1].Count + 3 * cells[2].Count;
  if (corners > INT32_MAX)
  {
    throw InputError("The surface is too large to smooth, simplify or sort in one piece: take a "
                     "greater sample step, or fewer isovalues or labels.");
  }
  RequireMemory(160 * surface.PointCount + 16 * corners); // with what the edits need
  ResizeLarge(this->Points, surface.PointCount);
  this->PointSources.resize(surface.PointCount);
  executor.ForEach(surface.PointCount, LightGrain,
    [&](Id point)
    {
      this->Points[point] = surface.Point(point);
      this->PointSources[point] = static_cast<SmallId>(point);
    });
  for (Id kind = 0, first = 0; kind < 3; first += cells[kind++].Count)
  {
    ResizeLarge(this->Corners[kind], (kind + 1) * cells[kind].Count);
    surface.WithIdType(
      [&](auto zero)
      {
        executor.ForEach(Size(this->Corners[kind]), 4 * LightGrain,
          [from = cells[kind].Connectivity.As<decltype(zero)>(), to = this->Corners[kind].data()](
            Id i) { to[i] = static_cast<SmallId>(from[i]); });
      });
    this->CellSources[kind].resize(cells[kind].Count);
    std::iota(this->CellSources[kind].begin(), this->CellSources[kind].end(), first);
  }
}

SmallId EditedSurface::AddPoint(Vec3 position, SmallId like)
{
  this->Points.push_back(position);
  this->PointSources.push_back(SmallId{ this->PointSources[like] });
  this->IsRearranged = true;
  return static_cast<SmallId>(this->Points.size() - 1);
}

void EditedSurface::DropUnusedPoints(Executor& executor)
{
  std::vector<std::uint8_t> isUsed(this->Points.size());
  for (const std::vector<SmallId>& corners : this->Corners)
  {
    for (const SmallId point : corners)
    {
      isUsed[point] = 1;
    }
  }
  std::vector<SmallId> used;
  for (SmallId point = 0; point < isUsed.size(); ++point)
  {
    if (isUsed[point] != 0)
    {
      used.push_back(point);
    }
  }
  if (used.size() < isUsed.size())
  {
    TakePoints(*this, used, executor);
  }
}

void EditedSurface::SortByLabel()
{
  Id labels = 0;
  for (Id point = 0; point < Size(this->Points); ++point)
  {
    labels = std::max<Id>(labels, this->LabelOf(point) + 1);
  }
  for (int kind = 0; kind < 3; ++kind)
  {
    const std::vector<SmallId> order = OrderByKey(this->CellCount(kind), labels,
      [&](Id cell) { return this->LabelOf(this->Corners[kind][(kind + 1) * cell]); });
    TakeInOrder(this->Corners[kind], order, kind + 1);
    TakeInOrder(this->CellSources[kind], order);
  }
  Executor serial;
  TakePoints(*this,
    OrderByKey(Size(this->Points), labels, [this](Id point) { return this->LabelOf(point); }),
    serial);
}

PointCorners::PointCorners(const std::vector<SmallId>& points, Id count, Executor& executor)
  : Starts(count + 2)
  , All(Buffer::Of<SmallId>(Size(points)))
{
  // Each task takes a range of the points, and passes over the runs of corners that miss it.
  constexpr Id runLength = 4096;
  std::vector<std::array<SmallId, 2>> spans(CeilDiv(Size(points), runLength));
  executor.ForEach(Size(spans), 16,
    [&](Id run)
    {
      std::array<SmallId, 2> span{ UINT32_MAX, 0 };
      for (Id i = run * runLength; i < std::min((run + 1) * runLength, Size(points)); ++i)
      {
        span = { std::min(span[0], points[i]), std::max(span[1], points[i]) };
      }
      spans[run] = span;
    });
  const auto forEachCorner = [&](auto&& visit)
  {
    executor.ForRanges(count, std::max(CeilDiv(count, executor.ThreadCount()), LightGrain),
      [&](Id begin, Id end)
      {
        for (Id run = 0; run < Size(spans); ++run)
        {
          const bool misses = spans[run][1] < begin || spans[run][0] >= end;
          const Id last = misses ? 0 : std::min((run + 1) * runLength, Size(points));
          for (Id corner = run * runLength; corner < last; ++corner)
          {
            if (begin <= points[corner] && points[corner] < end)
            {
              visit(static_cast<SmallId>(corner), points[corner]);
            }
          }
        }
      });
  };
  SmallId* next = this->Starts.data() + 1; // once all are written, these are the ends
  forEachCorner([next](SmallId /*corner*/, SmallId point) { ++next[point + 1]; });
  std::partial_sum(this->Starts.begin(), this->Starts.end(), this->Starts.begin());
  forEachCorner([next, all = this->All.As<SmallId>()](SmallId corner, SmallId point)
    { all[next[point]++] = corner; });
  this->Starts.pop_back();
}

void ForEachBySize(
  const std::vector<Id>& sizes, Executor& executor, const std::function<void(Id, Executor&)>& work)
{
  const auto isSmall = [&](Id i) { return sizes.size() > 1 && sizes[i] <= 2 * LightGrain; };
  executor.ForEach(Size(sizes), std::max<Id>(Size(sizes) / 1024, 1),
    [&](Id i)
    {
      if (Executor serial; isSmall(i))
      {
        work(i, serial);
      }
    });
  for (Id i = 0; i < Size(sizes); ++i)
  {
    if (!isSmall(i))
    {
      work(i, executor);
    }
  }
}

void ForEachSurface(const std::vector<EditedSurface>& surfaces, Executor& executor,
  const std::function<void(Id, Executor&)>& work)
{
  std::vector<Id> sizes(surfaces.size());
  std::transform(surfaces.begin(), surfaces.end(), sizes.begin(),
    [](const EditedSurface& surface) { return Size(surface.Points); });
  ForEachBySize(sizes, executor, work);
}

} // namespace fastcontour
