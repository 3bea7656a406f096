// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Bricks_h
#define fastcontour_Bricks_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Grid.h"
#include "Core/Store/Records.h"

namespace fastcontour
{

/**
 * Divides a grid into bricks, the units that span space indexes. It reads their spans to build an
 * index, and turns the bricks that a search finds into a Selection.
 *
 * A brick is a cube of `edge`³ cells in a lattice, and a run of that many cells within a cluster in
 * a mesh. With an edge of 1 the bricks are the cells themselves. A lattice's bricks are numbered
 * with x fastest. The number of a mesh's brick is the slot of its first cell: cluster * 4096 +
 * place.
 */
class Bricks
{
public:
  /// An `edge` of 0 makes each tile or cluster one brick. The grid must outlive this object.
  Bricks(const Grid& grid, int edge);

  /// Returns how many batches the bricks are read in. Each is worth one parallel task.
  Id BatchCount() const { return this->Batches; }

  /// Replaces `spans` with those of one batch, leaving out the bricks that have no value at all.
  void ReadBatch(Id batch, std::vector<Span>& spans) const;

  /// Returns the spans that some isovalue cuts, in ascending order of brick.
  std::vector<Span> CuttableSpans(Executor& executor) const;

  /// Reads what CuttableSpans returned from a saved index, and checks it. Throws BadFile.
  std::vector<Span> ReadSpans(RecordReader& reader) const;

  /// Returns a selection of all the cells of `bricks`, which must be in ascending order.
  Selection Select(const std::vector<Id>& bricks) const;

  /// Calls `visit(cell)` with the host's id of each cell of a brick.
  template <typename Visit>
  void ForEachCell(Id brick, Visit&& visit) const
  {
    if (const auto* lattice = std::get_if<Lattice>(&this->Dataset))
    {
      const Index3 cells = lattice->CellDimensions();
      IndexBox::Cube(Unflatten(brick, this->Counts), this->Edge, cells)
        .ForEach([&](const Index3& cell) { visit(Flatten(cell, cells)); });
      return;
    }
    const Mesh& mesh = std::get<Mesh>(this->Dataset);
    const Cluster& cluster = mesh.Topology->All[brick / GroupPlaces];
    const auto first = static_cast<int>(brick % GroupPlaces);
    for (int place = first; place < std::min(cluster.CellCount, first + this->Run); ++place)
    {
      visit(mesh.CellId(cluster, place));
    }
  }

  /// Returns the number of units, which are the rows of bricks of a lattice, or the clusters of a
  /// mesh.
  Id UnitCount() const { return this->Units; }

  /// Appends the span of each brick of one unit to `spans`, even if it is empty.
  void ReadUnit(Id unit, std::vector<Span>& spans) const;

private:
  /// Returns whether a number, as read from a file, is that of a brick of this grid.
  bool Exists(Id brick) const;

  /// Appends the spans of one row of a lattice's bricks along x.
  void ReadRow(const Lattice& lattice, Id row, std::vector<Span>& spans) const;

  /// Appends the spans of the bricks of one cluster.
  void ReadCluster(const Mesh& mesh, Id cluster, std::vector<Span>& spans) const;

  const Grid& Dataset;
  Id Edge;
  int Run = 0;     // cells in a mesh's brick
  bool AreGroups;  // whether a brick is a whole tile or cluster
  Index3 Counts{}; // a lattice's bricks per axis
  Id Units;        // how many rows of bricks, or clusters, there are to read
  Id UnitsPerBatch;
  Id Batches;
};

/// Appends all the cells of a group to a selection, which must have no masks and only earlier
/// groups.
void AddWholeGroup(const Grid& grid, Id group, Selection& selection);

} // namespace fastcontour

#endif
