// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Loops_h
#define fastcontour_Loops_h

#include "Core/Base/Types.h"
#include "Core/Base/Vec3.h"

namespace fastcontour
{

/// A point where the surface crosses an edge of a traced cell.
struct LoopPoint
{
  Vec3 Position;
  std::uint32_t Inside; // the nodes at the edge's ends; the same at a tie
  std::uint32_t Outside;
  std::array<Id, 2> Faces; // right and left of the edge, seen from outside the cell
};

/**
 * Pairs the points round a face that has four or more, by the shortest segments that do not cross.
 * That keeps them within a concave face. The pairs do not depend on where the points start, nor on
 * which way they run, so the cells on both sides agree. Sets each point's partner.
 */
void PairByLength(const std::vector<Vec3>& points, std::vector<Id>& partners);

/// Fills loops with triangles by clipping ears, the best shaped first. A loop may be concave.
class EarClipper
{
public:
  /// As positions in `loop`, and wound as it is.
  const std::vector<std::array<Id, 3>>& Fill(const std::vector<LoopPoint>& loop);

private:
  /// Positive for an ear that may be clipped.
  double Merit(Id tip) const;
  bool IsEmpty(Id before, Id tip, Id after) const;
  double Turn(Id a, Id b, Id c) const;

  /// Tries all ways, for the rare loop where clipping took a diagonal that is a neighbour's.
  void FillWithLeastTrespass(Id count);

  const LoopPoint* Points = nullptr;
  Vec3 Normal;
  std::vector<Id> Before, After;
  /// The points where the loop does not turn its own way, sorted along one direction.
  std::vector<std::pair<double, Id>> ReflexVertices;
  std::vector<std::array<Id, 3>> Triangles;
};

} // namespace fastcontour

#endif
