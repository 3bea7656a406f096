// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Measures.h"

#include "Core/Base/Hash.h"
#include "Core/Region/Tally.h"

namespace fastcontour
{
namespace
{

/// Adds a primitive, and the cone from the origin to it.
void AddPrimitive(const Surface& surface, const IdArray& ids, Id i, const Vec3& origin, Sums& sums)
{
  const Id size = sums.Dimension;
  const Vec3 a = surface.Point(ids[size * i]) - origin;
  const Vec3 b = surface.Point(ids[size * i + 1]) - origin;
  const Vec3 c = size == 3 ? surface.Point(ids[size * i + 2]) - origin : Vec3();
  const Vec3 across = size == 3 ? 0.5 * Cross(b - a, c - a) : Cross(b - a, sums.Normal);
  const double area = Length(size == 3 ? across : b - a);
  const double volume = Dot(a, across) * (size == 3 ? 1.0 / 3 : 0.5);
  sums.Area += area;
  sums.Volume += volume;
  sums.AreaMoment += (area * (size == 3 ? 1.0 / 3 : 0.5)) * (a + b + c);
  sums.VolumeMoment += (volume * (size == 3 ? 0.25 : 1.0 / 3)) * (a + b + c);
}

IdArray IdsOf(const Surface& surface, Id size)
{
  return { surface.Cells[size - 1].Connectivity.As<void>(), surface.WideIds };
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
    const IdArray ids = IdsOf(surface, size);
    const auto regionOf = [&](Id i) { return regions.OfPoint[ids[size * i]]; };
    const auto name = [&](Id corner)
    { return frame.Names.empty() ? Scatter(ids[corner]) : frame.Names[ids[corner]]; };
    const auto add = [&](Id i, Sums& sums)
    {
      sums.Dimension = size;
      sums.Normal = frame.Normal;
      AddPrimitive(surface, ids, i, frame.Origins[regionOf(i)], sums);
      const std::uint64_t a = name(size * i);
      const std::uint64_t b = name(size * i + 1);
      const std::uint64_t c = name(size * i + size - 1);
      sums.Rim = size == 3 ? sums.Rim + NameOfEdge(a, b) + NameOfEdge(b, c) + NameOfEdge(c, a)
                           : sums.Rim ^ a ^ b;
    };
    TallyByRegion(surface.Cells[size - 1].Count, regionOf, add, totals, executor);
  }
  return totals;
}

std::array<double, 2> MeasureSolid(
  const Surface& surface, Id size, const Vec3& normal, Executor& executor)
{
  const Primitives& cells = surface.Cells[size - 1];
  const IdArray ids = IdsOf(surface, size);
  const Vec3 origin = cells.Count > 0 ? surface.Point(ids[0]) : Vec3();
  std::vector<Sums> totals(2); // of the surface, and of the caps
  const auto add = [&](Id i, Sums& sums)
  {
    sums.Dimension = size;
    sums.Normal = normal;
    AddPrimitive(surface, ids, i, origin, sums);
  };
  TallyByRegion(
    cells.Count, [&](Id i) { return Id{ i >= cells.Count - cells.Caps }; }, add, totals, executor);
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
