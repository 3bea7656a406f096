// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Attributes_h
#define fastcontour_Attributes_h

#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Surface/Surface.h"

/**
 * @file
 * Carries the input's other arrays over to a surface. Point arrays are interpolated along the
 * crossed edges, and cell arrays are copied from the cell that each primitive came from.
 */

namespace fastcontour
{

/// A view of an array whose tuples lie one after another in memory.
struct Tuples
{
  const void* Data;
  ScalarType Type;
  int Components;
};

/// Says how a point array gets its value between two samples.
enum class Blend
{
  Linear,
  Nearest // for labels
};

/// A view of a point array, with the way to interpolate it.
struct PointTuples : Tuples
{
  Blend Method;
};

/**
 * Expresses some of a surface's points as weighted sums of the mesh's points.
 *
 * Splitting a higher-order cell adds extra points, which the input's arrays have no values for. A
 * point on an edge that ends at an extra point therefore cannot be interpolated from its Crossing.
 */
class Blends
{
public:
  Blends() = default;

  /// Finds the terms of each point that needs them. The surface must carry Crossings.
  Blends(const Mesh& mesh, const Surface& surface, Executor& executor);

  bool IsEmpty() const { return this->Batches.empty(); }

  /// Follows the surface's points to new places: point i is now what `sources[i]` was. It may be
  /// called once.
  void Rearrange(const std::vector<std::uint32_t>& sources)
  {
    this->Sources.assign(sources.begin(), this->IsEmpty() ? sources.begin() : sources.end());
  }

  /// Returns the terms of a point's sum, or an empty range if its Crossing is all that is needed.
  Range<const Term> Of(Id point) const
  {
    if (this->Batches.empty())
    {
      return {};
    }
    point = this->Sources.empty() ? point : this->Sources[point];
    const Batch& batch = this->Batches[point / PointsPerBatch];
    return { batch.Terms.data() + batch.Starts[point % PointsPerBatch],
      batch.Terms.data() + batch.Starts[point % PointsPerBatch + 1] };
  }

  /// Returns the point of the mesh that has the greatest weight. `terms` must not be empty.
  static Id Nearest(Range<const Term> terms)
  {
    return std::max_element(
      terms.begin(), terms.end(), [](const Term& a, const Term& b) { return a.Weight < b.Weight; })
      ->Node;
  }

private:
  static constexpr Id PointsPerBatch = 4096;

  struct Batch
  {
    std::vector<Id> Starts{ 0 }; // in Terms, for each point and then the end
    std::vector<Term> Terms;
  };
  std::vector<Batch> Batches;
  std::vector<std::uint32_t> Sources; // see Rearrange
};

/// Interpolates point arrays at each point of a surface, which must carry Crossings. Returns one
/// buffer for each array, which is empty if the array has no Data. Integers round to the nearest.
std::vector<Buffer> InterpolatePoints(const std::vector<PointTuples>& arrays,
  const Surface& surface, const Blends& blends, Executor& executor);

/// Writes the blend of some of an array's tuples to `tuple`. `terms` must not be empty.
void BlendTuple(const PointTuples& array, Range<const Term> terms, void* tuple);

/// Returns a cell array's tuple for each vertex, segment and triangle of a surface, in that order.
/// The surface must carry SourceCells.
Buffer CopyCells(const Tuples& array, const Surface& surface, Executor& executor);

/// Returns a byte for each vertex, segment and triangle, which is 1 for a cap and otherwise 0.
Buffer MarkCaps(const Surface& surface);

} // namespace fastcontour

#endif
