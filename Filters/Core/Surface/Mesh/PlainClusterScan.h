// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PlainClusterScan_h
#define fastcontour_PlainClusterScan_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Surface/Mesh/Fragment.h"

#include <optional>

namespace fastcontour
{

/// For each point of a cluster, a byte that is 1 if the point is inside the surface, or else 0.
using InsideFlags = std::array<std::uint8_t, Cluster::MaxPoints>;

/**
 * The quick way of ClusterScanner for the usual cluster: tetrahedra, hexahedra or voxels, with no
 * tie, no missing point and no hidden cell. It finds the cases of many cells at once with SIMD, and
 * gathers the same primitives in `builder` as the general way would.
 *
 * The caller must have seen that no point is a tie or missing. `mask` may be null. Returns nothing
 * if the cluster does not suit for another reason.
 */
std::optional<FragmentBuilder::Counts> ScanPlainCluster(const Mesh& mesh, const Cluster& cluster,
  const GroupBits* mask, const InsideFlags& inside, const CaseTable& cases,
  FragmentBuilder& builder);

} // namespace fastcontour

#endif
