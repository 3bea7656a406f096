// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Subset.h"

#include "Core/Base/NonTemporal.h"

#include <atomic>
#include <cstring>
#include <numeric>

namespace fastcontour
{
namespace
{

/// Returns the runs of flags that are 1.
template <typename Flag>
RunBatches FindFlaggedRuns(const std::vector<Flag>& flags, Executor& executor)
{
  static_assert(sizeof(Flag) == 1);
  const auto find = [&](int flag, Id begin, Id end)
  {
    const void* found = std::memchr(flags.data() + begin, flag, end - begin);
    return found ? static_cast<const Flag*>(found) - flags.data() : end;
  };
  RunBatches runs(CeilDiv(Size(flags), LightGrain));
  executor.ForRanges(Size(flags), LightGrain,
    [&](Id begin, Id end)
    {
      std::vector<IdRun>& batch = runs[begin / LightGrain];
      for (Id first = find(1, begin, end); first < end; first = find(1, batch.back().End, end))
      {
        batch.push_back({ first, find(0, first, end) });
      }
    });
  return runs;
}

/// Numbers the items of some runs, so that threads can copy them to their new places.
class RunPacker
{
public:
  explicit RunPacker(const RunBatches& runs)
    : Runs(runs)
  {
    for (const std::vector<IdRun>& batch : runs)
    {
      this->Starts.push_back(std::accumulate(batch.begin(), batch.end(), this->Starts.back(),
        [](Id sum, const IdRun& run) { return sum + run.End - run.Begin; }));
    }
  }

  /// Returns the number of items in all the runs.
  Id Count() const { return this->Starts.back(); }

  /// Calls `move(from, to, count)` for each run, in parallel, with its old and its new position.
  template <typename Move>
  void ForEachRun(Executor& executor, Move&& move) const
  {
    executor.For(Size(this->Runs),
      [&](Id batch)
      {
        Id to = this->Starts[batch];
        for (const auto [begin, end] : this->Runs[batch])
        {
          move(begin, std::exchange(to, to + end - begin), end - begin);
        }
        hwy::FlushStream();
      });
  }

  /// Calls `visit(item)` for each item from `first` on, in order.
  template <typename Visit>
  void ForEachFrom(Id first, Visit&& visit) const
  {
    for (const std::vector<IdRun>& batch : this->Runs)
    {
      for (const auto [begin, end] : batch)
      {
        for (Id item = std::max(first, begin); item < end; ++item)
        {
          visit(item);
        }
      }
    }
  }

private:
  const RunBatches& Runs;
  std::vector<Id> Starts{ 0 }; // the new place of each batch, and then the count
};

/// Copies `count` items of one of a surface's arrays, if the subset has that array.
void CopyRun(const Buffer& source, const Buffer& target, Id bytesEach, Id from, Id to, Id count,
  bool pastCache)
{
  if (target)
  {
    CopyBytes(target.As<char>() + to * bytesEach, source.As<char>() + from * bytesEach,
      count * bytesEach, pastCache);
  }
}

/// Copies the given points and primitives into `subset`, which has been allocated for them. NewId
/// is the type in the table from old point ids to new ones.
template <typename NewId>
void FillSubset(const Surface& surface, const RunPacker& points,
  const std::array<RunPacker, 3>& cells, Surface& subset, Executor& executor)
{
  const Buffer table = Buffer::Of<NewId>(surface.PointCount);
  auto* newIds = table.As<NewId>();
  points.ForEachRun(executor,
    [&](Id from, Id to, Id count)
    {
      const auto copy = [&](Buffer Surface::*array, Id bytesEach)
      { CopyRun(surface.*array, subset.*array, bytesEach, from, to, count, subset.IsLarge); };
      std::iota(newIds + from, newIds + from + count, static_cast<NewId>(to));
      copy(&Surface::Points, 3 * (surface.Options.DoublePoints ? sizeof(double) : sizeof(float)));
      copy(&Surface::Normals, 3 * sizeof(float));
      copy(&Surface::Gradients, 3 * sizeof(float));
      copy(&Surface::Values, sizeof(double));
      copy(&Surface::Crossings, sizeof(Crossing));
    });
  points.ForEachFrom(surface.FirstCapPoint(),
    [&](Id point)
    { subset.CapSamples.push_back(surface.CapSamples[point - surface.FirstCapPoint()]); });
  for (Id size = 1; size <= 3; ++size)
  {
    const Primitives& source = surface.Cells[size - 1];
    Primitives& target = subset.Cells[size - 1];
    cells[size - 1].ForEachFrom(source.Count - source.Caps, [&](Id /*cap*/) { ++target.Caps; });
    cells[size - 1].ForEachRun(executor,
      [&](Id from, Id to, Id count)
      {
        surface.WithIdType(
          [&](auto zero)
          {
            using PointId = decltype(zero);
            CopyRenumbered(source.Connectivity.As<PointId>() + size * from,
              target.Connectivity.As<PointId>() + size * to, size * count, newIds, subset.IsLarge);
          });
        CopyRun(
          source.SourceCells, target.SourceCells, sizeof(Id), from, to, count, subset.IsLarge);
      });
  }
}

} // namespace

Surface Subset(const Surface& surface, const PrimitiveFlags& keep, Executor& executor)
{
  std::array<RunBatches, 3> primitives;
  std::vector<std::atomic<std::uint8_t>> used(surface.PointCount);
  for (Id size = 1; size <= 3; ++size)
  {
    primitives[size - 1] = FindFlaggedRuns(keep[size - 1], executor);
    const IdArray ids{ surface.Cells[size - 1].Connectivity.As<void>(), surface.WideIds };
    RunPacker(primitives[size - 1])
      .ForEachRun(executor,
        [size, ids, flags = used.data()](Id from, Id /*to*/, Id count)
        {
          for (Id i = size * from; i < size * (from + count); ++i)
          {
            flags[ids[i]].store(1, std::memory_order_relaxed);
          }
        });
  }
  return Subset(surface, primitives, FindFlaggedRuns(used, executor), executor);
}

Surface Subset(const Surface& surface, const std::array<RunBatches, 3>& primitives,
  const RunBatches& points, Executor& executor)
{
  const RunPacker packer(points);
  const std::array cells{ RunPacker(primitives[0]), RunPacker(primitives[1]),
    RunPacker(primitives[2]) };
  SurfaceOptions options = surface.Options;
  options.NarrowIdLimit = surface.WideIds ? -1 : options.NarrowIdLimit;
  Surface subset(options, packer.Count(), { cells[0].Count(), cells[1].Count(), cells[2].Count() });
  subset.PointCount <= UINT32_MAX
    ? FillSubset<std::uint32_t>(surface, packer, cells, subset, executor)
    : FillSubset<Id>(surface, packer, cells, subset, executor);
  return subset;
}

} // namespace fastcontour
