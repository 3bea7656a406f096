// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RegionSums_h
#define fastcontour_RegionSums_h

#include "Core/Region/Connectivity.h"

/**
 * @file
 * Defines the running sums from which the area, volume and centroid of a region are worked out.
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

} // namespace fastcontour

#endif
