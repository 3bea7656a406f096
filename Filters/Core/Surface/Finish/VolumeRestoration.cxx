// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/VolumeRestoration.h"

#include <tuple>

namespace fastcontour
{
namespace
{

/// The sums over some triangles of one region, once their points are shifted.
struct SweptVolume
{
  std::uint64_t JoinGroup = 0;
  Id Region = 0;
  double Volume = 0; // that they have swept, outwards
  double Slope = 0;  // how fast that grows as they move along Move::Outwards
  double Area = 0;
  double Triangles = 0;

  auto Key() const { return std::pair(this->JoinGroup, this->Region); }
};

/// Sorts sums by their regions, and leaves one for each.
void AddUpByRegion(std::vector<SweptVolume>& sums)
{
  std::stable_sort(sums.begin(), sums.end(),
    [](const SweptVolume& a, const SweptVolume& b) { return a.Key() < b.Key(); });
  std::vector<SweptVolume> totals;
  for (const SweptVolume& sum : sums)
  {
    SweptVolume& total = !totals.empty() && totals.back().Key() == sum.Key()
      ? totals.back()
      : totals.emplace_back(SweptVolume{ sum.JoinGroup, sum.Region });
    total.Volume += sum.Volume;
    total.Slope += sum.Slope;
    total.Area += sum.Area;
    total.Triangles += sum.Triangles;
  }
  sums = std::move(totals);
}

/// Adds a triangle to the sums of its region.
void AddTriangle(
  const EditedSurface& surface, const std::vector<Move>& moves, Id triangle, SweptVolume& sum)
{
  const SmallId* ids = &surface.Corners[2][3 * triangle];
  const auto shift = [&](int c) { return Vec3::From(moves[ids[c]].Shift.data()); };
  const auto outwards = [&](int c) { return Vec3::From(moves[ids[c]].Outwards.data()); };
  const Vec3 u = surface.Points[ids[1]] - surface.Points[ids[0]];
  const Vec3 v = surface.Points[ids[2]] - surface.Points[ids[0]];
  const Vec3 du = shift(1) - shift(0);
  const Vec3 dv = shift(2) - shift(0);
  const Vec3 before = Cross(u, v);
  const Vec3 after = Cross(u + du, v + dv);
  const Vec3 mean = 0.5 * (before + after) - (1.0 / 6) * Cross(du, dv); // over the time of the move
  sum.Volume += Dot(shift(0) + shift(1) + shift(2), mean) / 6;
  sum.Slope += Dot(outwards(0) + outwards(1) + outwards(2), after) / 6;
  sum.Area += Length(before) / 2;
  ++sum.Triangles;
}

/// Returns the sums of those regions of a part for which `isWanted(region)` holds.
template <typename IsWanted>
std::vector<SweptVolume> SumSweptVolumes(const EditedSurface& surface,
  const std::vector<Move>& moves, const Id* regions, IsWanted&& isWanted, Executor& executor)
{
  constexpr Id grain = LightGrain / 2;
  std::vector<std::vector<SweptVolume>> lists(CeilDiv(surface.CellCount(2), grain));
  executor.ForRanges(surface.CellCount(2), grain,
    [&](Id begin, Id end)
    {
      const auto regionOf = [&](Id triangle) { return regions[surface.Corners[2][3 * triangle]]; };
      for (Id triangle = begin; triangle < end;)
      {
        SweptVolume sum{ surface.JoinGroup, regionOf(triangle) };
        const bool counts = isWanted(sum.Region);
        for (; triangle < end && regionOf(triangle) == sum.Region; ++triangle)
        {
          counts ? AddTriangle(surface, moves, triangle, sum) : void();
        }
        counts ? lists[begin / grain].push_back(sum) : void();
      }
      AddUpByRegion(lists[begin / grain]);
    });
  return Concatenate(std::move(lists));
}

/// Says how far each region is to move outwards, by one step of Newton's method.
class Offsets
{
public:
  /// `sums` must be a result of AddUpByRegion.
  explicit Offsets(std::vector<SweptVolume> sums)
    : Sums(std::move(sums))
  {
  }

  /// Returns the sums of a region, or null if it has none.
  const SweptVolume* Find(std::uint64_t joinGroup, Id region) const
  {
    const auto key = std::pair(joinGroup, region);
    const auto found = std::partition_point(this->Sums.begin(), this->Sums.end(),
      [&](const SweptVolume& sum) { return sum.Key() < key; });
    return found != this->Sums.end() && found->Key() == key ? &*found : nullptr;
  }

  static double DistanceFor(const SweptVolume* sum)
  {
    return sum && sum->Slope > 0
      ? std::clamp(-sum->Volume / sum->Slope, -EdgeOf(*sum), EdgeOf(*sum))
      : 0;
  }

  /// Returns whether a region moves so far that it needs another step.
  static bool IsRough(const SweptVolume* sum)
  {
    if (!sum)
    {
      return false;
    }
    const double radius = std::min(std::sqrt(sum->Area) / 4, 8 * EdgeOf(*sum)); // of its curves
    return std::abs(DistanceFor(sum)) > 0.02 * radius;
  }

  bool IsAnyRough() const
  {
    return std::any_of(
      this->Sums.begin(), this->Sums.end(), [](const SweptVolume& sum) { return IsRough(&sum); });
  }

private:
  /// Returns about how long the edges of a region's triangles are.
  static double EdgeOf(const SweptVolume& sum) { return std::sqrt(2 * sum.Area / sum.Triangles); }

  std::vector<SweptVolume> Sums;
};

void AddOffsetsToShifts(const EditedSurface& surface, const Offsets& offsets, const Id* regions,
  std::vector<Move>& moves, Executor& executor)
{
  executor.ForRanges(Size(moves), LightGrain,
    [&](Id begin, Id end)
    {
      float distance = 0;
      for (Id point = begin; point < end; ++point)
      {
        if (point == begin || regions[point] != regions[point - 1])
        {
          distance = static_cast<float>(
            Offsets::DistanceFor(offsets.Find(surface.JoinGroup, regions[point])));
        }
        for (int a = 0; a < 3; ++a)
        {
          moves[point].Shift[a] += distance * moves[point].Outwards[a];
        }
      }
    });
}

} // namespace

void MoveKeepingVolumes(std::vector<EditedSurface>& parts, std::vector<std::vector<Move>> moves,
  const std::vector<const Id*>& regions, Ranks& ranks, Executor& executor)
{
  constexpr int mostSteps = 8;
  Offsets offsets({});
  for (int step = 0; step == 0 || (step < mostSteps && offsets.IsAnyRough()); ++step)
  {
    std::vector<std::vector<SweptVolume>> own(parts.size());
    ForEachSurface(parts, executor,
      [&](Id i, Executor& threads)
      {
        const auto isWanted = [&](Id region)
        { return step == 0 || Offsets::IsRough(offsets.Find(parts[i].JoinGroup, region)); };
        own[i] = SumSweptVolumes(parts[i], moves[i], regions[i], isWanted, threads);
      });
    std::vector<SweptVolume> all = ranks.Share(Concatenate(std::move(own))).All;
    AddUpByRegion(all);
    offsets = Offsets(std::move(all));
    ForEachSurface(parts, executor,
      [&](Id i, Executor& threads)
      { AddOffsetsToShifts(parts[i], offsets, regions[i], moves[i], threads); });
  }
  ForEachSurface(parts, executor,
    [&](Id i, Executor& threads)
    {
      threads.ForEach(Size(moves[i]), LightGrain,
        [&](Id point) { parts[i].Points[point] += Vec3::From(moves[i][point].Shift.data()); });
    });
}

} // namespace fastcontour
