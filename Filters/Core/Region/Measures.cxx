// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Measures.h"

#include "Core/Base/Hash.h"
#include "Core/Region/ReduceByRegion.h"
#include "Core/Region/TriangleSums.h"

namespace fastcontour
{
namespace
{

/// Returns the sums of a run of segments, and of the triangles from their region's origin to them.
Sums SumSegments(const Surface& surface, const RegionRun& run, const Frame& frame)
{
  const IdArray ids{ surface.Cells[1].Connectivity.As<void>(), surface.WideIds };
  const auto* hashes = frame.PointHashes.As<std::uint64_t>();
  Sums sums{ 2, 0, 0, {}, {}, 0, frame.Normal };
  for (Id i = 2 * run.Begin; i < 2 * run.End; i += 2)
  {
    const Vec3 a = surface.Point(ids[i]) - frame.Origins[run.Region];
    const Vec3 b = surface.Point(ids[i + 1]) - frame.Origins[run.Region];
    const double length = Length(b - a);
    const double area = Dot(a, Cross(b - a, frame.Normal)) / 2;
    sums.Area += length;
    sums.Volume += area;
    sums.AreaMoment += (length / 2) * (a + b);
    sums.VolumeMoment += (area / 3) * (a + b);
    sums.Rim ^= hashes ? hashes[ids[i]] ^ hashes[ids[i + 1]] : 0;
  }
  return sums;
}

/// Adds some runs of segments (`size` 2) or triangles (`size` 3) to the totals of their regions.
void SumPrimitives(const Surface& surface, Id size, const RegionRuns& runs, const Frame& frame,
  std::vector<Sums>& totals, Executor& executor)
{
  ReduceByRegion(
    runs,
    [&](const RegionRun& run)
    { return size == 3 ? SumTriangles(surface, run, frame) : SumSegments(surface, run, frame); },
    totals, executor);
}

bool IsZero(const Vec3& a)
{
  return Dot(a, a) == 0;
}

} // namespace

Buffer HashPointIds(Id count, std::uint64_t seed, Executor& executor)
{
  Buffer hashes = Buffer::Of<std::uint64_t>(count);
  executor.ForEach(count, LightGrain,
    [seed, list = hashes.As<std::uint64_t>()](Id point)
    { list[point] = HashNumber(seed + point); });
  return hashes;
}

std::vector<Sums> SumRegions(
  const Surface& surface, const Regions& regions, const Frame& frame, Executor& executor)
{
  std::vector<Sums> totals(regions.Sizes.size());
  for (Id size = 2; size <= 3; ++size)
  {
    SumPrimitives(surface, size, regions.Cells[size - 1], frame, totals, executor);
  }
  return totals;
}

std::array<double, 2> MeasureSolid(const Surface& surface, Id size, const Vec3& normal,
  Executor& executor, std::optional<Vec3> origin)
{
  const Primitives& cells = surface.Cells[size - 1];
  const Vec3 about = origin.value_or(cells.Count > 0 ? surface.Point(0) : Vec3());
  const Id firstCap = cells.Count - cells.Caps;
  RegionRuns runs; // the surface counts as region 0, and the caps as region 1
  for (const auto [begin, end, region] :
    { RegionRun{ 0, firstCap, 0 }, { firstCap, cells.Count, 1 } })
  {
    for (Id first = begin; first < end; first += LightGrain)
    {
      runs.push_back({ { first, std::min(end, first + LightGrain), region } });
    }
  }
  std::vector<Sums> totals(2);
  SumPrimitives(surface, size, runs, { { about, about }, normal, {} }, totals, executor);
  return { totals[0].Area,
    size == 2 && cells.Count > 0 && IsZero(normal) ? NAN : totals[0].Volume + totals[1].Volume };
}

void Measures::Append(const Sums& sums, const Vec3& origin)
{
  const bool isClosed = sums.Dimension > 0 && sums.Rim == 0;
  const double volume =
    isClosed && (sums.Dimension == 3 || !IsZero(sums.Normal)) ? sums.Volume : NAN;
  const bool hasVolume =
    std::abs(volume) > 1e-12 * std::pow(sums.Area, sums.Dimension == 3 ? 1.5 : 2);
  const Vec3 centroid = origin +
    (hasVolume          ? (1 / volume) * sums.VolumeMoment
        : sums.Area > 0 ? (1 / sums.Area) * sums.AreaMoment
                        : Vec3());
  this->Areas.push_back(sums.Area);
  this->Volumes.push_back(volume);
  this->Centroids.insert(this->Centroids.end(), centroid.begin(), centroid.end());
  this->Closed.push_back(isClosed);
}

} // namespace fastcontour
