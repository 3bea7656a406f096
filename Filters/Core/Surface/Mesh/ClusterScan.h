// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ClusterScan_h
#define fastcontour_ClusterScan_h

#include "Core/Surface/Mesh/PlainClusterScan.h"

namespace fastcontour
{

/**
 * Cuts clusters of linear cells into fragments, one cluster at a time. It tries ScanPlainCluster
 * first, and otherwise goes cell by cell, which copes with every shape and with ties, missing
 * points and hidden cells. Each thread needs its own scanner.
 */
class ClusterScanner
{
public:
  /// The scanner uses `builder` as scratch memory, and allocates its fragments in `arena`.
  ClusterScanner(FragmentBuilder& builder, Arena::Share& arena)
    : Memory(arena)
    , Builder(builder)
  {
  }

  /// Returns the surface at the isovalue `value` within one cluster. `mask` has a bit for each
  /// selected cell, or is null for all. `cases` is CaseTables::ForMeshes of the cluster's shape.
  Fragment Scan(const Mesh& mesh, const Cluster& cluster, const GroupBits* mask, double value,
    const CaseTable& cases);

private:
  /// Sets Inside. Returns false if some point is a tie or is missing: hidden, or not finite.
  bool FindInsidePoints(const Mesh& mesh, const Cluster& cluster, double value);

  /// Sets PointStates for each of the cluster's points.
  void ClassifyPoints(const Mesh& mesh, const Cluster& cluster, double value);

  /// Lists the selected, crossed cells in CellPlaces and CellStates. Returns how many there are.
  template <int Corners>
  int FindCrossedCells(const std::uint8_t* corners, int count, const GroupBits* mask);

  /// Returns the primitives of the `crossed` cells that FindCrossedCells listed, but for hidden
  /// ones.
  template <int PrimitiveSize>
  Fragment Triangulate(
    const Mesh& mesh, const Cluster& cluster, int crossed, const CaseTable& cases);

  Arena::Share& Memory;
  InsideFlags Inside{};

  /// A point's state has bit 0 set if it is inside, bit 8 if it is a tie, and bit 16 if it is
  /// missing. A cell's state combines its corners' states, each shifted by the corner's number.
  std::array<std::uint32_t, Cluster::MaxPoints> PointStates;
  std::array<std::uint32_t, Cluster::MaxCells> CellStates;
  std::array<std::uint16_t, Cluster::MaxCells> CellPlaces;
  FragmentBuilder& Builder;
  static_assert(15 * Cluster::MaxCells <= FragmentBuilder::MostIds);
};

} // namespace fastcontour

#endif
