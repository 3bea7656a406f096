// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshSurface_h
#define fastcontour_MeshSurface_h

#include "Core/Grid/Mesh.h"
#include "Core/Grid/Selection.h"
#include "Core/Surface/CaseTables.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// What the host made of some cells of Shape::Other at one isovalue.
struct HostFragment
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

  /// Cuts cells of Shape::Other, with triangles facing lower values.
  virtual HostFragment CutCells(const Mesh& mesh, const std::vector<Id>& cells, double value) = 0;
};

/**
 * The mesh kernel: the surface in the selected cells, for each cut in turn.
 *
 * Each cluster is cut alone, and finds its shared points in a table indexed by an edge's two ends.
 * Only points on an edge whose ends both lie in other clusters too are then matched across
 * clusters, through a short chain that hangs from the edge's inside end.
 */
Surface ExtractSurface(const Mesh& mesh, const std::vector<Cut>& cuts, const CaseTables& tables,
  MeshHost* host, const SurfaceOptions& options, Executor& executor);

} // namespace fastcontour

#endif
