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

/**
 * Cuts a cluster of tetrahedra, hexahedra or voxels that has no tie, no missing point and no hidden
 * cell. It finds the cases of many cells at once, gathers the same primitives in `builder` as
 * ClusterScanner would cell by cell, and returns their counts for FragmentBuilder::Finish.
 *
 * The caller must have checked that no point is a tie or missing. `mask` has a bit for each
 * selected cell, or is null for all. Returns nothing if the cluster does not suit for another
 * reason.
 */
std::optional<FragmentBuilder::Counts> ScanPlainCluster(const Mesh& mesh, const Cluster& cluster,
  const GroupBits* mask, const InsideFlags& inside, const CaseTable& cases,
  FragmentBuilder& builder);

} // namespace fastcontour

#endif
