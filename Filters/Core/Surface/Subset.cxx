// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Subset.h"

#include <atomic>
#include <cstring>
#include <numeric>

namespace fastcontour
{
namespace
{

/// Numbers the flagged items of a list, so that threads can copy them to their new places.
template <typename Flag>
class Packer
{
public:
  Packer(const std::vector<Flag>& flags, Executor& executor)
    : Flags(flags)
    , Starts(CeilDiv(Size(flags), LightGrain) + 1)
  {
    executor.ForRanges(Size(flags), LightGrain,
      [&](Id begin, Id end)
      {
        this->Starts[begin / LightGrain + 1] =
          std::count(flags.begin() + begin, flags.begin() + end, 1);
      });
    std::partial_sum(this->Starts.begin(), this->Starts.end(), this->Starts.begin());
  }

  Id Count() const { return this->Starts.back(); }

  /// Calls `move(from, to, count)` for each run of flagged items.
  template <typename Move>
  void ForEachRun(Executor& executor, Move&& move) const
  {
    executor.ForRanges(Size(this->Flags), LightGrain,
      [&](Id begin, Id end)
      {
        Id to = this->Starts[begin / LightGrain];
        for (Id from = this->Find(1, begin, end); from < end;)
        {
          const Id gap = this->Find(0, from, end);
          move(from, to, gap - from);
          to += gap - from;
          from = this->Find(1, gap, end);
        }
      });
  }

private:
  Id Find(int flag, Id begin, Id end) const
  {
    static_assert(sizeof(Flag) == 1);
    const void* found = std::memchr(this->Flags.data() + begin, flag, end - begin);
    return found ? static_cast<const Flag*>(found) - this->Flags.data() : end;
  }

  const std::vector<Flag>& Flags;
  std::vector<Id> Starts;
};

void CopyRun(const Buffer& source, const Buffer& target, Id bytesEach, Id from, Id to, Id count)
{
  if (target)
  {
    std::memcpy(
      target.As<char>() + to * bytesEach, source.As<char>() + from * bytesEach, count * bytesEach);
  }
}

template <typename PointId>
std::vector<std::atomic<std::uint8_t>> FindUsed(
  const Surface& surface, const PrimitiveFlags& keep, Executor& executor)
{
  std::vector<std::atomic<std::uint8_t>> used(surface.PointCount);
  for (Id kind = 0; kind < 3; ++kind)
  {
    const auto* ids = surface.Cells[kind].Connectivity.As<PointId>();
    Packer(keep[kind], executor)
      .ForEachRun(executor,
        [size = kind + 1, ids, marks = used.data()](Id from, Id /*to*/, Id count)
        {
          for (const PointId point :
            Range<const PointId>{ ids + size * from, ids + size * (from + count) })
          {
            marks[point].store(1, std::memory_order_relaxed);
          }
        });
  }
  return used;
}

template <typename PointId, typename Flag>
Surface SubsetAs(const Surface& surface, const PrimitiveFlags& keep, const std::vector<Flag>& used,
  Executor& executor)
{
  const Packer points(used, executor);
  const std::array<Packer<std::uint8_t>, 3> cells{ Packer(keep[0], executor),
    Packer(keep[1], executor), Packer(keep[2], executor) };
  SurfaceOptions options = surface.Options;
  options.NarrowIdLimit = surface.WideIds ? -1 : options.NarrowIdLimit;
  Surface subset(options, points.Count(), { cells[0].Count(), cells[1].Count(), cells[2].Count() });

  const Buffer renumbering = Buffer::Of<PointId>(surface.PointCount);
  auto* newId = renumbering.As<PointId>();
  points.ForEachRun(executor,
    [&](Id from, Id to, Id count)
    {
      std::iota(newId + from, newId + from + count, static_cast<PointId>(to));
      CopyRun(surface.Points, subset.Points,
        3 * (options.DoublePoints ? sizeof(double) : sizeof(float)), from, to, count);
      CopyRun(surface.Normals, subset.Normals, 3 * sizeof(float), from, to, count);
      CopyRun(surface.Gradients, subset.Gradients, 3 * sizeof(float), from, to, count);
      CopyRun(surface.Values, subset.Values, sizeof(double), from, to, count);
      CopyRun(surface.Crossings, subset.Crossings, sizeof(Crossing), from, to, count);
    });
  for (Id i = 0; i < Size(surface.CapSamples); ++i)
  {
    if (used[surface.FirstCapPoint() + i] != 0)
    {
      subset.CapSamples.push_back(surface.CapSamples[i]);
    }
  }
  for (Id kind = 0; kind < 3; ++kind)
  {
    const Primitives& source = surface.Cells[kind];
    Primitives& target = subset.Cells[kind];
    target.Caps = std::count(keep[kind].end() - source.Caps, keep[kind].end(), 1);
    cells[kind].ForEachRun(executor,
      [&, size = kind + 1](Id from, Id to, Id count)
      {
        const PointId* ids = source.Connectivity.As<PointId>() + size * from;
        std::transform(ids, ids + size * count, target.Connectivity.As<PointId>() + size * to,
          [newId](PointId point) { return newId[point]; });
        CopyRun(source.SourceCells, target.SourceCells, sizeof(Id), from, to, count);
      });
  }
  return subset;
}

} // namespace

Surface Subset(const Surface& surface, const PrimitiveFlags& keep, Executor& executor)
{
  return surface.WithIdType(
    [&](auto zero)
    {
      using PointId = decltype(zero);
      return SubsetAs<PointId>(surface, keep, FindUsed<PointId>(surface, keep, executor), executor);
    });
}

Surface Subset(const Surface& surface, const PrimitiveFlags& keep,
  const std::vector<std::uint8_t>& used, Executor& executor)
{
  return surface.WithIdType(
    [&](auto zero) { return SubsetAs<decltype(zero)>(surface, keep, used, executor); });
}

} // namespace fastcontour
