// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Measures.h"

#include "Core/Base/Hash.h"
#include "Core/Region/Tally.h"

namespace fastcontour
{
namespace
{

/// Of some primitives, and of the cones from the origin to them. The points are doubles.
template <int Corners>
Sums SumRun(const Surface& surface, const IdArray& ids, Id begin, Id end, const Vec3& origin,
  const Frame& frame)
{
  const double* points = surface.Points.As<double>();
  const std::uint64_t* names = frame.Names.empty() ? nullptr : frame.Names.data();
  double area = 0;
  double volume = 0;
  Vec3 areaMoment;
  Vec3 volumeMoment;
  std::uint64_t rim = 0;
  for (Id i = Corners * begin; i < Corners * end; i += Corners)
  {
    Prefetch(points + 3 * ids[std::min(i + 96 * Id{ Corners }, ids.Count - 1)]);
    const std::array<Id, 3> p{ ids[i], ids[i + 1], ids[i + Corners - 1] };
    const Vec3 a = Vec3::From(points + 3 * p[0]) - origin;
    const Vec3 b = Vec3::From(points + 3 * p[1]) - origin;
    const Vec3 c = Corners == 3 ? Vec3::From(points + 3 * p[2]) - origin : Vec3();
    const Vec3 across = Cross(b - a, Corners == 3 ? c - a : frame.Normal);
    const double size = Length(Corners == 3 ? across : b - a);
    const double cone = Dot(a, across);
    area += size;
    volume += cone;
    areaMoment += size * (a + b + c);
    volumeMoment += cone * (a + b + c);

    const auto name = [&](int k) { return names ? names[p[k]] : Scatter(p[k]); };
    const std::array<std::uint64_t, 3> n{ name(0), name(1), name(2) };
    rim = Corners == 3
      ? rim + NameOfEdge(n[0], n[1]) + NameOfEdge(n[1], n[2]) + NameOfEdge(n[2], n[0])
      : rim ^ n[0] ^ n[1];
  }
  constexpr double ofSize = Corners == 3 ? 1.0 / 2 : 1;
  constexpr double ofCone = Corners == 3 ? 1.0 / 6 : 1.0 / 2;
  return { Corners, ofSize * area, ofCone * volume, (ofSize / Corners) * areaMoment,
    (ofCone / (Corners + 1)) * volumeMoment, rim, frame.Normal };
}

/// Adds the primitives of that size to `totals`, by `regionOf(primitive, its first point)`.
template <typename RegionOf>
void SumPrimitives(const Surface& surface, Id size, const Frame& frame, RegionOf regionOf,
  std::vector<Sums>& totals, Executor& executor)
{
  const IdArray ids{ surface.Cells[size - 1].Connectivity.As<void>(), surface.WideIds,
    size * surface.Cells[size - 1].Count };
  TallyByRegion(
    surface.Cells[size - 1].Count, [=](Id i) { return regionOf(i, ids[size * i]); },
    [&](Id region, Id begin, Id end)
    {
      return (
        size == 3 ? SumRun<3> : SumRun<2>)(surface, ids, begin, end, frame.Origins[region], frame);
    },
    totals, executor);
}

bool IsZero(const Vec3& a)
{
  return Dot(a, a) == 0;
}

} // namespace

void Sums::Merge(const Sums& other)
{
  if (other.Dimension != this->Dimension)
  {
    *this = other.Dimension > this->Dimension ? other : *this;
    return;
  }
  this->Area += other.Area;
  this->Volume += other.Volume;
  this->AreaMoment += other.AreaMoment;
  this->VolumeMoment += other.VolumeMoment;
  this->Rim = this->Dimension == 3 ? this->Rim + other.Rim : this->Rim ^ other.Rim;
  this->Normal = Length(this->Normal - other.Normal) < 1e-4 ? this->Normal : Vec3();
}

std::vector<Sums> SumRegions(
  const Surface& surface, const Regions& regions, const Frame& frame, Executor& executor)
{
  std::vector<Sums> totals(regions.Sizes.size());
  for (Id size = 2; size <= 3; ++size)
  {
    SumPrimitives(
      surface, size, frame,
      [ofPoint = regions.OfPoint](Id /*i*/, Id point) { return ofPoint[point]; }, totals, executor);
  }
  return totals;
}

std::array<double, 2> MeasureSolid(
  const Surface& surface, Id size, const Vec3& normal, Executor& executor)
{
  const Primitives& cells = surface.Cells[size - 1];
  const Vec3 origin = cells.Count > 0 ? surface.Point(0) : Vec3();
  std::vector<Sums> totals(2); // of the surface, and of the caps
  SumPrimitives(
    surface, size, { { origin, origin }, normal, {} },
    [firstCap = cells.Count - cells.Caps](Id i, Id /*point*/) { return Id{ i >= firstCap }; },
    totals, executor);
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
