// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Attributes_h
#define fastcontour_Attributes_h

#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// Tuples that lie one after another.
struct Tuples
{
  const void* Data;
  ScalarType Type;
  int Components;
};

enum class Blend
{
  Linear,
  Nearest // for labels
};

struct PointTuples : Tuples
{
  Blend How;
};

/// The points of a surface that lie on an edge to an extra point, as blends of the mesh's points.
class Blends
{
public:
  Blends() = default;

  /// The surface must carry Crossings.
  Blends(const Mesh& mesh, const Surface& surface, Executor& executor);

  bool IsEmpty() const { return this->Parts.empty(); }

  /// None for a point that its Crossing tells all about.
  Range<const Term> Of(Id point) const
  {
    if (this->Parts.empty())
    {
      return {};
    }
    const Part& part = this->Parts[point / PointsPerPart];
    return { part.Terms.data() + part.Starts[point % PointsPerPart],
      part.Terms.data() + part.Starts[point % PointsPerPart + 1] };
  }

  /// The point of the mesh that has the most say.
  static Id Nearest(Range<const Term> terms)
  {
    return std::max_element(
      terms.begin(), terms.end(), [](const Term& a, const Term& b) { return a.Weight < b.Weight; })
      ->Node;
  }

private:
  static constexpr Id PointsPerPart = 4096;

  struct Part
  {
    std::vector<Id> Starts{ 0 };
    std::vector<Term> Terms;
  };
  std::vector<Part> Parts;
};

/**
 * The values of some point arrays at each point of a surface that carries Crossings; none for an
 * array with no Data. Integers round to the nearest.
 */
std::vector<Buffer> InterpolatePoints(const std::vector<PointTuples>& arrays,
  const Surface& surface, const Blends& blends, Executor& executor);

/// The value of a cell array for each vertex, segment and triangle of a surface with SourceCells.
Buffer CopyCells(const Tuples& array, const Surface& surface, Executor& executor);

/// A byte for each vertex, segment and triangle: 1 for a cap.
Buffer MarkCaps(const Surface& surface);

} // namespace fastcontour

#endif
