// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PlainClusterScan_h
#define fastcontour_PlainClusterScan_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Surface/Mesh/Fragment.h"

#include <optional>

/**
 * @file
 * Provides ClusterScanner's fast path, which uses SIMD for the most common kind of cluster.
 */

namespace fastcontour
{

/// For each point of a cluster, a byte that is 1 if the point is inside the surface, or else 0.
using InsideFlags = std::array<std::uint8_t, Cluster::MaxPoints>;

/// Returns whether a cluster has tetrahedra, hexahedra or voxels, in a mesh with no hidden cell.
inline bool HasPlainCells(const Mesh& mesh, const Cluster& cluster)
{
  return !mesh.HiddenCells &&
    (cluster.Kind == Shape::Tetrahedron || CornerCount(cluster.Kind) == 8);
}

/**
 * Cuts a cluster that HasPlainCells, and has no tie and no missing point. It finds the cases of
 * many cells at once, gathers the same primitives in `builder` as ClusterScanner would cell by
 * cell, and returns their counts for FragmentBuilder::Finish.
 *
 * `mask` has a bit for each selected cell, or is null for all. Returns nothing if the CPU has no
 * suitable vectors, or if those would read past the end of the mesh's corners.
 */
std::optional<FragmentBuilder::Counts> ScanPlainCluster(const Mesh& mesh, const Cluster& cluster,
  const GroupBits* mask, const InsideFlags& inside, const CaseTable& cases,
  FragmentBuilder& builder);

} // namespace fastcontour

#endif
