// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ClusterScan_h
#define fastcontour_ClusterScan_h

#include "Core/Base/Arena.h"
#include "Core/Grid/Mesh.h"
#include "Core/Grid/Selection.h"
#include "Core/Surface/CaseTable.h"

namespace fastcontour
{

/// The table for a mesh's cells. A site is 8 * its inside corner + its outside corner.
CaseTable MakeMeshCases(Shape shape, const CellCases& cases);

/// The part of a surface that lies in one cluster, with points numbered from 0.
struct Fragment
{
  /// For each point: 256 * its inside end + its outside end, as the cluster numbers its points.
  Range<std::uint16_t> Edges;
  Range<std::uint16_t> Connectivity;
  Range<std::uint16_t> Places; // of each primitive's cell
};

/// Cuts clusters of linear cells, one after another.
class ClusterScanner
{
public:
  /// The fragments live in `arena`.
  explicit ClusterScanner(Arena::Share& arena)
    : Memory(arena)
  {
  }

  /// `mask` may be null.
  Fragment Scan(const Mesh& mesh, const Cluster& cluster, const GroupBits* mask, double value,
    const CaseTable& cases);

private:
  void ClassifyPoints(const Mesh& mesh, const Cluster& cluster, double value);

  template <int Corners>
  int FindCrossedCells(const std::uint8_t* corners, int count, const GroupBits* mask);

  template <int PrimitiveSize>
  Fragment Triangulate(
    const Mesh& mesh, const Cluster& cluster, int crossed, const CaseTable& cases);

  static constexpr int MostIds = 15 * Cluster::MaxCells;

  Arena::Share& Memory;
  /// Bit 0 if inside, bit 8 if a tie, and bit 16 if missing. A cell's has a bit for each corner.
  std::array<std::uint32_t, Cluster::MaxPoints> PointStates;
  std::array<std::uint32_t, Cluster::MaxCells> CellStates;
  std::array<std::uint16_t, Cluster::MaxCells> CellPlaces;
  /// One more than the number of the point on each edge. All zero between clusters.
  std::array<std::uint16_t, 65536> PointOnEdge{};
  std::array<std::uint16_t, MostIds> Edges, Connectivity, Places;
};

} // namespace fastcontour

#endif
