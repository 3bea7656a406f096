// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Bricks_h
#define fastcontour_Bricks_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Grid.h"
#include "Core/Store/Records.h"

namespace fastcontour
{

/**
 * The bricks that an index refers to: cubes of `edge`³ cells in a lattice, and runs of that many
 * cells within a cluster in a mesh. With an edge of 1 they are the cells themselves.
 *
 * A lattice's bricks are numbered x fastest. A mesh's brick is cluster * 4096 + its first place.
 */
class Bricks
{
public:
  /// An edge of 0 chooses whole tiles or clusters.
  Bricks(const Grid& grid, int edge);

  /// Bricks are read in batches, each a fair task for a thread.
  Id BatchCount() const { return this->Batches; }

  /// Replaces `spans` with those of a batch, but for bricks that have no value at all.
  void ReadBatch(Id batch, std::vector<Span>& spans) const;

  /// The spans that some isovalue cuts, in ascending order of brick.
  std::vector<Span> CuttableSpans(Executor& executor) const;

  /// CuttableSpans from a saved index. Throws BadFile.
  std::vector<Span> ReadSpans(RecordReader& reader) const;

  /// The cells of some bricks, given in ascending order.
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

private:
  bool Exists(Id brick) const;
  void ReadRow(const Lattice& lattice, Id row, std::vector<Span>& spans) const;
  void ReadCluster(const Mesh& mesh, Id cluster, std::vector<Span>& spans) const;

  const Grid& Dataset;
  Id Edge;
  int Run = 0;     // cells in a mesh's brick
  bool AreGroups;  // whether a brick is a whole tile or cluster
  Index3 Counts{}; // a lattice's bricks per axis
  Id Units;        // rows of bricks, or clusters
  Id UnitsPerBatch;
  Id Batches;
};

/// Appends a later group to a selection that has no masks.
void AddWholeGroup(const Grid& grid, Id group, Selection& selection);

} // namespace fastcontour

#endif
