// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Measures_h
#define fastcontour_Measures_h

#include "Core/Region/Regions.h"

/**
 * @file
 * Measures the area, volume and centroid of regions, and finds whether they are closed. Each is a
 * sum over primitives, so the sums of a region's batches, parts and ranks can simply be added.
 */

namespace fastcontour
{

/// The sums over some primitives of a region, taken about an origin near it. Only its largest kind
/// of primitive counts: triangles, or if it has none, segments.
struct Sums
{
  Id Dimension = 0;      // 2 for segments, 3 for triangles, 0 for neither
  double Area = 0;       // for segments, their length
  double Volume = 0;     // signed; for segments, the area that they enclose
  Vec3 AreaMoment;       // Area times its centroid, from the origin
  Vec3 VolumeMoment;     // Volume times its centroid, from the origin
  std::uint64_t Rim = 0; // a hash of the open edges or ends; 0 if the region is closed
  Vec3 Normal; // for segments, that of their ReferencePlane; zero if they have no one plane

  /// Adds the sums of more primitives, about the same origin. Those of a larger kind replace these.
  void Merge(const Sums& other);
};

/// Gives the origins, the plane and the points' names with which a surface's regions are summed.
struct Frame
{
  std::vector<Vec3> Origins; // for each region
  Vec3 Normal;               // of the ReferencePlane, for segments
  Buffer PointHashes;        // see HashPointIds; it may be empty, and then no rim is found
};

/// Returns a name of 64 scattered bits for each of `count` points, by which the edges of a rim are
/// told apart. Surfaces whose sums will be merged need unrelated seeds.
Buffer HashPointIds(Id count, std::uint64_t seed, Executor& executor);

/// Returns the sums of each region of a surface, whose points must be doubles.
std::vector<Sums> SumRegions(
  const Surface& surface, const Regions& regions, const Frame& frame, Executor& executor);

/**
 * Returns the area of a whole surface without its caps, and the volume that it encloses with them.
 * The points must be doubles. `size` is 3 to measure its triangles. It is 2 to measure the length
 * of its segments and the area that they enclose round `normal`, which is NaN if that is zero.
 */
std::array<double, 2> MeasureSolid(
  const Surface& surface, Id size, const Vec3& normal, Executor& executor);

/// A table with a row for each region. For isolines, the area is their length and the volume is the
/// area inside them.
struct Measures
{
  /// Adds the row of a region, from its sums and the origin that they were taken about.
  void Append(const Sums& sums, const Vec3& origin);

  std::vector<double> Areas;
  std::vector<double> Volumes;   // negative for a cavity; NaN for a region that is open
  std::vector<double> Centroids; // xyz of the volume's centroid, or the surface's if it has none
  std::vector<std::uint8_t> Closed;
};

} // namespace fastcontour

#endif
