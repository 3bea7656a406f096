// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayCaster_h
#define fastcontour_RayCaster_h

#include "Core/View/CellCut.h"
#include "Core/View/Octree.h"
#include "Core/View/Scene.h"

#include <atomic>

namespace fastcontour
{

/// The crossed cells of each tile at some isovalues, worked out when any thread first asks.
class CrossedTiles
{
public:
  CrossedTiles(const Lattice& lattice, const std::vector<double>& values);

  const GroupBits& Of(Id cutId, Id tile);

  const std::vector<double>& Values;

private:
  const Lattice& Grid;
  const Tiles Layout;
  std::vector<std::atomic<const GroupBits*>> Known;
  Arena Memory;
};

/// A cell of one isovalue's surface.
struct SurfaceCell
{
  Id CutId = -1; // -1 for none
  Id Slot = 0;
};

struct RayHit : SurfaceCell
{
  int Edge = 0; // the corner of the triangle that was hit which lies nearest to the hit
};

/**
 * Finds the first triangle on the ray through a pixel's centre: down the octree, then from cell to
 * cell within a tile. A crossed cell counts only if the ray meets one of its triangles.
 */
class RayCaster
{
public:
  /// `cases` is the voxel's, from MakeMeshCases.
  RayCaster(
    const Scene& scene, const Octree& octree, CrossedTiles& crossed, const CaseTable& cases);

  RayHit Cast(int x, int y);

private:
  bool Visit(const Octree::Node& node);
  bool March(const Octree::Node& leaf, double enter);
  void Intersect(const Index3& cell, const SurfaceCell& name);

  const Scene& World;
  const Octree& Tree;
  CrossedTiles& Crossed;
  CellCut Cell;
  Vec3 Origin, Direction, Inverse;
  double Start = 0;
  double Nearest = 0;
  RayHit Hit;
  std::vector<std::pair<Id, const GroupBits*>> Crossers; // that cut the current tile
};

} // namespace fastcontour

#endif
