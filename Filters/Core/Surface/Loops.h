// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Loops_h
#define fastcontour_Loops_h

#include "Core/Base/Types.h"
#include "Core/Base/Vec3.h"

/**
 * @file
 * Provides the geometry for cutting a cell that has no case table. The points where the surface
 * crosses the edges of each face are paired into segments, the segments join into closed loops, and
 * each loop is filled with triangles. Tracer and CapCutter both use it, so that caps fit the
 * surface.
 */

namespace fastcontour
{

/// A point where the surface crosses an edge of a traced cell.
struct LoopPoint
{
  Vec3 Position;
  std::uint32_t Inside; // the nodes at the edge's ends, which are the same at a tie
  std::uint32_t Outside;
  std::array<Id, 2> Faces; // the faces right and left of the edge, seen from outside the cell
};

/**
 * Pairs the crossings of one face by the shortest segments that do not cross, which keeps the
 * segments within a concave face. `points` lists an even number of crossings, four or more, in
 * order round the face. Sets `partners[i]` to the position of the point that is paired with point
 * i.
 *
 * The pairs do not depend on where the list starts, nor on which way it runs, so the cells on both
 * sides of the face agree.
 */
void PairByLength(const std::vector<Vec3>& points, std::vector<Id>& partners);

/// Fills loops with triangles by clipping ears, the best shaped first. A loop may be concave.
class EarClipper
{
public:
  /// Returns triangles that fill the loop and wind as it does. Their corners are positions in
  /// `loop`. The result is valid until the next call.
  const std::vector<std::array<Id, 3>>& Fill(const std::vector<LoopPoint>& loop);

private:
  /// Scores the ear at `tip` by its shape. The score is positive only if it may be clipped.
  double EarQuality(Id tip) const;

  /// Returns whether no remaining reflex vertex lies within the triangle of these three points.
  bool IsEarEmpty(Id before, Id tip, Id after) const;

  /// Returns twice the area of a triangle seen along Normal: positive if it winds as the loop does.
  double SignedArea(Id a, Id b, Id c) const;

  /// Replaces Triangles with the best of all triangulations of the loop's `count` points. This is
  /// for the rare loop where clipping took a diagonal that belongs to a neighbouring cell.
  void FillWithLeastPenalty(Id count);

  const LoopPoint* Points = nullptr;
  Vec3 Normal;
  std::vector<Id> Before, After; // each point's neighbours; After is -1 once it is clipped

  /// The points where the loop is not convex, each after its sort key, in ascending order.
  std::vector<std::pair<double, Id>> ReflexVertices;
  std::vector<std::array<Id, 3>> Triangles;
};

} // namespace fastcontour

#endif
