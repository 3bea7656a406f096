// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Measures_h
#define fastcontour_Measures_h

#include "Core/Region/Regions.h"

namespace fastcontour
{

/// What the primitives of a region add up to, about a point near it. Only its largest kind counts.
struct Sums
{
  Id Dimension = 0;  // 2 for segments, 3 for triangles
  double Area = 0;   // or length
  double Volume = 0; // or area
  Vec3 AreaMoment;
  Vec3 VolumeMoment;
  std::uint64_t Rim = 0; // 0 if it is closed
  Vec3 Normal;           // for segments: that of their ReferencePlane

  void Merge(const Sums& other);
};

/// How the sums of one surface's regions are taken.
struct Frame
{
  std::vector<Vec3> Origins; // for each region
  Vec3 Normal;               // see ReferencePlane
  Buffer Names;              // see NamePoints; it may be empty, and then no rim is found
};

/// Returns 64 scattered bits for each of some points, by which the edges of a rim are told apart.
Buffer NamePoints(Id count, std::uint64_t seed, Executor& executor);

/// The surface's points must be doubles, here and below.
std::vector<Sums> SumRegions(
  const Surface& surface, const Regions& regions, const Frame& frame, Executor& executor);

/// The area without the caps, and the volume, of a whole surface's primitives of that size.
std::array<double, 2> MeasureSolid(
  const Surface& surface, Id size, const Vec3& normal, Executor& executor);

/// A row for each region. For isolines, the area is their length and the volume is the area inside.
struct Measures
{
  void Append(const Sums& sums, const Vec3& origin);

  std::vector<double> Areas;
  std::vector<double> Volumes;   // negative for a cavity; NaN for a region that is open
  std::vector<double> Centroids; // xyz: of the volume, or with none of the surface
  std::vector<std::uint8_t> Closed;
};

} // namespace fastcontour

#endif
