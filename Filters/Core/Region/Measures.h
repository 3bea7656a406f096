// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Measures_h
#define fastcontour_Measures_h

#include "Core/Region/RegionSums.h"
#include "Core/Region/Regions.h"

#include <optional>

/**
 * @file
 * Measures the area, volume and centroid of regions, and finds whether they are closed. Each is a
 * sum over primitives, so the sums of a region's batches, parts and ranks can simply be added.
 */

namespace fastcontour
{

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
 *
 * Give an `origin` if the surface is only a share of a closed one: the shares' volumes about one
 * origin add up to the whole's.
 */
std::array<double, 2> MeasureSolid(const Surface& surface, Id size, const Vec3& normal,
  Executor& executor, std::optional<Vec3> origin = {});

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
  std::vector<Label> Labels{}; // the label that each row is of; empty for an isosurface
};

} // namespace fastcontour

#endif
