// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ClusterScan_h
#define fastcontour_ClusterScan_h

#include "Core/Surface/Mesh/PlainClusterScan.h"

namespace fastcontour
{

/// Cuts clusters of linear cells, one after another.
class ClusterScanner
{
public:
  /// The fragments live in `arena`.
  ClusterScanner(FragmentBuilder& builder, Arena::Share& arena)
    : Memory(arena)
    , Builder(builder)
  {
  }

  /// `mask` may be null.
  Fragment Scan(const Mesh& mesh, const Cluster& cluster, const GroupBits* mask, double value,
    const CaseTable& cases);

private:
  /// Sets Inside. Returns false if some point is a tie or missing.
  bool FindInsidePoints(const Mesh& mesh, const Cluster& cluster, double value);

  /// Sets PointStates.
  void ClassifyPoints(const Mesh& mesh, const Cluster& cluster, double value);

  template <int Corners>
  int FindCrossedCells(const std::uint8_t* corners, int count, const GroupBits* mask);

  template <int PrimitiveSize>
  Fragment Triangulate(
    const Mesh& mesh, const Cluster& cluster, int crossed, const CaseTable& cases);

  Arena::Share& Memory;
  InsideFlags Inside{};
  /// Bit 0 if inside, bit 8 if a tie, and bit 16 if missing. A cell's has a bit for each corner.
  std::array<std::uint32_t, Cluster::MaxPoints> PointStates;
  std::array<std::uint32_t, Cluster::MaxCells> CellStates;
  std::array<std::uint16_t, Cluster::MaxCells> CellPlaces;
  FragmentBuilder& Builder;
  static_assert(15 * Cluster::MaxCells <= FragmentBuilder::MostIds);
};

} // namespace fastcontour

#endif
