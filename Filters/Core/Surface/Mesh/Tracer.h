// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Tracer_h
#define fastcontour_Tracer_h

#include "Core/Grid/Cells/Faces.h"
#include "Core/Grid/Field/Isovalue.h"
#include "Core/Surface/Loops.h"

namespace fastcontour
{

/**
 * Cuts polyhedra and polygons at one isovalue, by following the surface round their faces.
 *
 * Each face pairs the crossings on its edges by a rule that is the same from both sides. In a
 * polyhedron the pairs join into loops, which are filled with triangles. In a polygon they are the
 * segments.
 */
class Tracer
{
public:
  explicit Tracer(double value)
    : Level(value)
  {
  }

  /// The values and positions of a cell's nodes. The caller sets both before each cut.
  const double* Values = nullptr;
  std::vector<Vec3> Positions;

  /// The points of a triangle, or of a segment and then null. They are valid only during `emit`.
  using Primitive = std::array<const LoopPoint*, 3>;

  /// Calls `emit` for each triangle in the polyhedron with these faces. Triangles face lower
  /// values.
  void CutSolid(const Faces& faces, const std::function<void(const Primitive&)>& emit);

  /// Calls `emit` for each segment in the polygon with these edges. Higher values are on its left.
  void CutFlat(const Faces& edges, const std::function<void(const Primitive&)>& emit);

private:
  /// An edge on which the outline of a face enters or leaves the inside of the surface.
  struct EdgeCrossing
  {
    std::uint32_t Edge;
    bool Enters;
  };

  /// If the edge between two corners of a face is crossed, enters it in OnEdge and Crossings.
  void VisitEdge(const Faces::Corner& from, const Faces::Corner& to, Id face);

  /// Pairs the Crossings of one face, records the pairs in NextEdge and Entries, and clears them.
  void PairCrossings(bool isQuad);

  Isovalue<double> Level;
  bool WindsInwards = false;
  std::vector<EdgeCrossing> Crossings; // round one face
  std::vector<LoopPoint> OnEdge;       // the point on each crossed edge
  std::vector<Id> NextEdge;            // for each crossed edge, the next in its loop; -1 once used
  std::vector<Id> Entries;             // the edges at which a pair starts
  std::vector<Vec3> CrossingPositions;
  std::vector<Id> Partners;
  std::vector<LoopPoint> Loop;
  EarClipper Clipper;
};

} // namespace fastcontour

#endif
