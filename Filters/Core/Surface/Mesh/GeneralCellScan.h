// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GeneralCellScan_h
#define fastcontour_GeneralCellScan_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Mesh/LocalPoints.h"
#include "Core/Grid/Mesh/Mesh.h"
#include "Core/Surface/Mesh/Fragment.h"
#include "Core/Surface/Mesh/Tracer.h"
#include "Core/Surface/Tables/CaseTables.h"

namespace fastcontour
{

/// A point of the mesh, or an extra point, at the end of a crossed edge.
struct EdgeEnd
{
  Vec3 Position;
  double Value;
  double Reach; // see WeldCandidate
};

/// What some cells of Shape::General gave.
struct GeneralFragment
{
  Fragment Result;
  int Dimension;
  FragmentPoints Points;
  const EdgeEnd* Ends; // for each of Points
  Id FirstCell;        // in Clusters::CellIds, which the places count from
};

/**
 * Cuts the cells of Shape::General in one district, into fragments like those of linear clusters.
 *
 * Only crossed cells are split or traced, and only the ends of crossed edges are placed.
 */
class GeneralCellScanner
{
public:
  /// The fragments live in `arena`, and are appended to `fragments`.
  GeneralCellScanner(const Mesh& mesh, double value, const CaseTables& tables,
    FragmentBuilder& builder, Arena::Share& arena, std::vector<GeneralFragment>& fragments);

  /// In ascending order. `mask` may be null.
  void Scan(const Cluster& cluster, const GroupBits* mask);

  /// Ends the current fragment.
  void Flush();

private:
  static constexpr int Unnumbered = -1;

  struct CrossedSubCell
  {
    const SubCell* Linear;
    unsigned Inside, Ties; // a bit for each corner
  };

  /// Takes up a crossed cell, whose Nodes and Values have been read. `number` is in CellIds.
  void Begin(const GeneralCells::Cell& cell, Id number);
  template <int PrimitiveSize>
  void Split(const Subdivision& pattern);
  void Trace(const GeneralCells::Cell& cell);

  /// So that one more piece or triangle fits.
  void MakeRoom();

  /// The byte that names one of the cell's nodes or extra points.
  int Local(Id node)
  {
    return this->Locals[node] == Unnumbered ? this->Number(node) : this->Locals[node];
  }
  int Number(Id node);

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
  std::vector<double> Values;
  std::vector<unsigned> Sides; // 1 if inside, and 256 more at a tie
  std::vector<CrossedSubCell> Crossed;
  std::vector<int> Locals;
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
