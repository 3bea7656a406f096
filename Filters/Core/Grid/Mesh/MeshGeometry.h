// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshGeometry_h
#define fastcontour_MeshGeometry_h

#include "Core/Grid/Mesh/Clusters.h"

namespace fastcontour
{

/// What the mesh kernel needs to know of where the points are.
struct MeshGeometry
{
  static MeshGeometry Build(
    const Clusters& clusters, const Coordinates& points, Id pointCount, Executor& executor);

  /// For each of Clusters::CellIds: whether the cell is left-handed, so that its triangles turn.
  std::vector<std::uint8_t> Inverted;

  /**
   * For each point: whether surface points beside it must be merged by position, because ids do
   * not tell. That is so where two points coincide (and see Clusters::Exposed). Empty if there is
   * no such point.
   */
  std::vector<std::uint8_t> Welded;

  std::size_t MemorySize() const { return Bytes(this->Inverted, this->Welded); }
};

} // namespace fastcontour

#endif
