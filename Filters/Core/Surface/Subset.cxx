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

  /// Calls `move(from, to)` for each flagged item.
  template <typename Move>
  void ForEach(Executor& executor, Move&& move) const
  {
    executor.ForRanges(Size(this->Flags), LightGrain,
      [&](Id begin, Id end)
      {
        for (Id from = begin, to = this->Starts[begin / LightGrain]; from < end; ++from)
        {
          if (this->Flags[from] != 0)
          {
            move(from, to++);
          }
        }
      });
  }

private:
  const std::vector<Flag>& Flags;
  std::vector<Id> Starts;
};

template <std::size_t Bytes>
void CopyItem(const Buffer& source, Id from, const Buffer& target, Id to)
{
  if (target)
  {
    std::memcpy(target.As<char>() + to * Bytes, source.As<char>() + from * Bytes, Bytes);
  }
}

template <typename PointId>
Surface SubsetAs(const Surface& surface, const PrimitiveFlags& keep, Executor& executor)
{
  std::vector<std::atomic<std::uint8_t>> used(surface.PointCount);
  for (Id kind = 0; kind < 3; ++kind)
  {
    const auto* ids = surface.Cells[kind].Connectivity.As<PointId>();
    executor.ForEach(surface.Cells[kind].Count, LightGrain,
      [kind, ids, flags = keep[kind].data(), marks = used.data()](Id i)
      {
        for (Id k = 0; flags[i] != 0 && k <= kind; ++k)
        {
          marks[ids[i * (kind + 1) + k]].store(1, std::memory_order_relaxed);
        }
      });
  }
  const Packer points(used, executor);
  const std::array<Packer<std::uint8_t>, 3> cells{ Packer(keep[0], executor),
    Packer(keep[1], executor), Packer(keep[2], executor) };
  SurfaceOptions options = surface.Options;
  options.NarrowIdLimit = surface.WideIds ? -1 : options.NarrowIdLimit;
  Surface subset(options, points.Count(), { cells[0].Count(), cells[1].Count(), cells[2].Count() });

  const Buffer renumbering = Buffer::Of<PointId>(surface.PointCount);
  auto* newId = renumbering.As<PointId>();
  points.ForEach(executor,
    [&](Id from, Id to)
    {
      newId[from] = static_cast<PointId>(to);
      options.DoublePoints ? CopyItem<3 * sizeof(double)>(surface.Points, from, subset.Points, to)
                           : CopyItem<3 * sizeof(float)>(surface.Points, from, subset.Points, to);
      CopyItem<3 * sizeof(float)>(surface.Normals, from, subset.Normals, to);
      CopyItem<3 * sizeof(float)>(surface.Gradients, from, subset.Gradients, to);
      CopyItem<sizeof(double)>(surface.Values, from, subset.Values, to);
      CopyItem<sizeof(Crossing)>(surface.Crossings, from, subset.Crossings, to);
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
    cells[kind].ForEach(executor,
      [&](Id from, Id to)
      {
        for (Id k = 0; k <= kind; ++k)
        {
          target.Connectivity.As<PointId>()[to * (kind + 1) + k] =
            newId[source.Connectivity.As<PointId>()[from * (kind + 1) + k]];
        }
        CopyItem<sizeof(Id)>(source.SourceCells, from, target.SourceCells, to);
      });
  }
  return subset;
}

} // namespace

Surface Subset(const Surface& surface, const PrimitiveFlags& keep, Executor& executor)
{
  return surface.WithIdType(
    [&](auto zero) { return SubsetAs<decltype(zero)>(surface, keep, executor); });
}

} // namespace fastcontour
