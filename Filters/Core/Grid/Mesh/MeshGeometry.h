// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshGeometry_h
#define fastcontour_MeshGeometry_h

#include "Core/Grid/Mesh/Clusters.h"

namespace fastcontour
{

/// What the mesh kernel needs to know that follows from the positions of a mesh's points: which
/// cells are inverted, and which points coincide.
struct MeshGeometry
{
  static MeshGeometry Build(
    const Clusters& clusters, const Coordinates& points, Id pointCount, Executor& executor);

  /// For each of Clusters::CellIds: whether the cell is left-handed, so that its triangles must be
  /// reversed. It is set only for linear 3D cells.
  std::vector<std::uint8_t> Inverted;

  /**
   * For each point: whether surface points beside it must be merged by position, because ids do not
   * tell that they are the same. That is so where two points coincide (and see Clusters::Exposed).
   * It is empty if there is no such point.
   */
  std::vector<std::uint8_t> Welded;

  std::size_t MemorySize() const { return Bytes(this->Inverted, this->Welded); }
};

} // namespace fastcontour

#endif
