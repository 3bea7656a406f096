// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshSurface_h
#define fastcontour_MeshSurface_h

#include "Core/Grid/Mesh.h"
#include "Core/Grid/Selection.h"
#include "Core/Surface/CaseTable.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// What the host made of some cells of Shape::Other at one isovalue.
struct HostPatch
{
  std::vector<Vec3> Points;
  std::vector<double> Reach; // how far from each point its twin in a linear cell may lie
  Id FirstTuple = 0;         // the crossing of point i is { -1, FirstTuple + i }
  std::array<std::vector<Id>, 3> Connectivity;
  std::array<std::vector<Id>, 3> SourceCells;
};

/// What the mesh kernel is handed by its host.
class MeshHost
{
public:
  virtual ~MeshHost() = default;

  /// From MakeMeshCases. The table must outlive the extraction.
  virtual const CaseTable& Cases(Shape shape) = 0;

  /// Cuts cells of Shape::Other, with triangles facing lower values.
  virtual HostPatch CutCells(const std::vector<Id>& cells, double value) = 0;
};

/**
 * The mesh kernel: the surface in the selected cells, for each cut in turn.
 *
 * Each cluster is cut alone, and finds its shared points in a table indexed by an edge's two ends.
 * Only points on an edge whose ends both lie in other clusters too are then matched across
 * clusters, through a short chain that hangs from the edge's inside end.
 */
Surface ExtractSurface(const Mesh& mesh, const std::vector<Cut>& cuts, MeshHost& host,
  const SurfaceOptions& options, Executor& executor);

} // namespace fastcontour

#endif
