// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Tracer_h
#define fastcontour_Tracer_h

#include "Core/Grid/Cells/Faces.h"
#include "Core/Grid/Field/Isovalue.h"
#include "Core/Surface/Loops.h"

namespace fastcontour
{

/// Cuts polyhedra and polygons, by following the surface round their faces.
class Tracer
{
public:
  explicit Tracer(double value)
    : Level(value)
  {
  }

  /// The nodes of the cell that is cut next.
  const double* Values = nullptr;
  std::vector<Vec3> Positions;

  using Primitive = std::array<const LoopPoint*, 3>;

  /// Calls `emit` for each triangle of a polyhedron. They face lower values.
  void CutSolid(const Faces& faces, const std::function<void(const Primitive&)>& emit);

  /// Calls `emit` for each segment of a polygon with those edges. Higher values are on their left.
  void CutFlat(const Faces& edges, const std::function<void(const Primitive&)>& emit);

private:
  /// Where the boundary of a face goes in or out.
  struct Passage
  {
    std::uint32_t Edge;
    bool Enters;
  };

  void Pass(const Faces::Corner& from, const Faces::Corner& to, Id face);
  void PairPassages(bool isQuad);

  Isovalue<double> Level;
  bool WindsInwards = false;
  std::vector<Passage> Passages; // round one face
  std::vector<LoopPoint> OnEdge;
  std::vector<Id> NextEdge; // along the loop; -1 once it is taken
  std::vector<Id> Entries;
  std::vector<Vec3> Round;
  std::vector<Id> Partners;
  std::vector<LoopPoint> Loop;
  EarClipper Clipper;
};

} // namespace fastcontour

#endif
