// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GeneralCellScan_h
#define fastcontour_GeneralCellScan_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Mesh/LocalPoints.h"
#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Surface/Mesh/Fragment.h"
#include "Core/Surface/Mesh/Tracer.h"
#include "Core/Surface/Tables/CaseTables.h"

/**
 * @file
 * Cuts a mesh's general cells, which have no case table. Quadratic and higher-order cells are split
 * into linear sub-cells, and polygons and polyhedra are traced.
 */

namespace fastcontour
{

/// A point of the mesh, or an extra point, at the end of a crossed edge.
struct EdgeEnd
{
  Vec3 Position;
  double Value;
  double Reach; // see WeldCandidate
};

/// Holds a fragment that was cut from general cells, with what is needed to place its points.
struct GeneralFragment
{
  Fragment Result;
  int Dimension;
  FragmentPoints Points;
  const EdgeEnd* Ends; // for each of Points
  Id FirstCell;        // the position in Clusters::CellIds that the places count from
};

/**
 * Cuts the general cells of one subdomain into fragments like those of linear clusters.
 *
 * Only crossed cells are split or traced, and only the ends of crossed edges are placed.
 */
class GeneralCellScanner
{
public:
  /// The scanner cuts at the isovalue `value`. It allocates its fragments in `arena`, and appends
  /// them to `fragments`.
  GeneralCellScanner(const Mesh& mesh, double value, const CaseTables& tables,
    FragmentBuilder& builder, Arena::Share& arena, std::vector<GeneralFragment>& fragments);

  /// Cuts one cluster. Clusters must come in ascending order. `mask` has a bit for each selected
  /// cell, or is null for all.
  void Scan(const Cluster& cluster, const GroupBits* mask);

  /// Ends the current fragment, and appends it unless it is empty. Call this after the last Scan.
  void Flush();

private:
  static constexpr int Unnumbered = -1;

  struct CrossedSubCell
  {
    const SubCell* Linear;
    unsigned Inside, Ties; // a bit for each corner
  };

  /// Makes a crossed cell the current one, once its Nodes and their Values have been read. `number`
  /// is its position in Clusters::CellIds.
  void Begin(const GeneralCells::Cell& cell, Id number);

  /// Adds the primitives of the current cell's crossed sub-cells to the fragment.
  template <int PrimitiveSize>
  void Split(const Subdivision& subdivision);

  /// Adds the primitives of the current cell, a polygon or a polyhedron, to the fragment.
  void Trace(const GeneralCells::Cell& cell);

  /// Starts a new fragment if one more sub-cell or traced primitive might not fit in this one.
  void MakeRoom();

  /// Returns the byte that names one of the cell's nodes or extra points in the current fragment.
  int Local(Id node)
  {
    return this->Locals[node] == Unnumbered ? this->Number(node) : this->Locals[node];
  }

  /// Does the work of Local for a node's first use: finds or adds its point in the fragment.
  int Number(Id node);

  /// Sets OnBorder and the positions in Ends. An extra point is placed only if the fragment uses
  /// it.
  void PlaceEnds(const Fragment& fragment);

  const Mesh& Grid;
  const Isovalue<double> Level;
  const CaseTables& Tables;
  Arena::Share& Memory;
  std::vector<GeneralFragment>& Output;

  ///@{
  /// The current cell.
  Range<const std::uint32_t> Nodes;
  const std::uint32_t* Extras = nullptr;
  std::vector<double> Values;  // at the nodes, and then at the extra points
  std::vector<unsigned> Sides; // 1 if inside, and 256 more at a tie
  std::vector<CrossedSubCell> Crossed;
  std::vector<int> Locals; // what Local returns for each node, or Unnumbered
  int Place = 0;
  bool IsExposed = false;
  double Reach = 0;
  ///@}

  ///@{
  /// The current fragment.
  int Dimension = 0;
  Id FirstCell = 0;
  int PointCount = 0;
  LocalPoints Numbers;
  std::array<std::uint32_t, Cluster::MaxPoints> Ids;
  std::array<std::uint8_t, Cluster::MaxPoints> OnBorder{}, Exposed{};
  std::array<EdgeEnd, Cluster::MaxPoints> Ends{};
  FragmentBuilder& Builder;
  FragmentBuilder::Counts Counts;
  ///@}

  std::array<const CaseTable*, LinearShapes> Cases{};
  std::vector<double> Samples; // of the current cluster's nodes
  std::vector<Term> Terms;
  Tracer Tracing;
};

} // namespace fastcontour

#endif
