// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Blocks_h
#define fastcontour_Blocks_h

#include "Core/Grid/Grid.h"
#include "Core/Grid/Selection.h"

namespace fastcontour
{

/**
 * The blocks that an index refers to: cubes of `edge`³ cells in a lattice, and runs of that many
 * cells within a cluster in a mesh. With an edge of 1 they are the cells themselves.
 *
 * A lattice's blocks are numbered x fastest. A mesh's block is cluster * 4096 + its first place.
 */
class Blocks
{
public:
  /// An edge of 0 chooses whole tiles or clusters.
  Blocks(const Grid& grid, int edge);

  /// Blocks are read in batches, each a fair task for a thread.
  Id BatchCount() const { return this->Batches; }

  /// Replaces `spans` with those of a batch, but for blocks that have no value at all.
  void ReadBatch(Id batch, std::vector<Span>& spans) const;

  /// The spans that some isovalue cuts, in ascending order of block.
  std::vector<Span> CuttableSpans(Executor& executor) const;

  /// The cells of some blocks, given in ascending order.
  Selection Select(const std::vector<Id>& blocks) const;

  bool Exists(Id block) const;

  /// Calls `visit(cell)` with the host's id of each cell of a block.
  template <typename Visit>
  void ForEachCell(Id block, Visit&& visit) const
  {
    if (const auto* lattice = std::get_if<Lattice>(&this->View))
    {
      const Index3 cells = lattice->CellDimensions();
      IndexBox::Cube(Unflatten(block, this->Counts), this->Edge, cells)
        .ForEach([&](const Index3& cell) { visit(Flatten(cell, cells)); });
      return;
    }
    const Mesh& mesh = std::get<Mesh>(this->View);
    const Cluster& cluster = mesh.Topology->All[block / GroupPlaces];
    const auto first = static_cast<int>(block % GroupPlaces);
    for (int place = first; place < std::min(cluster.CellCount, first + this->Run); ++place)
    {
      visit(mesh.CellId(cluster, place));
    }
  }

private:
  void ReadRow(const Lattice& lattice, Id row, std::vector<Span>& spans) const;
  void ReadCluster(const Mesh& mesh, Id cluster, std::vector<Span>& spans) const;

  const Grid& View;
  Id Edge;
  int Run = 0;     // cells in a mesh's block
  bool AreGroups;  // whether a block is a whole tile or cluster
  Index3 Counts{}; // a lattice's blocks per axis
  Id Units;        // rows of blocks, or clusters
  Id UnitsPerBatch;
  Id Batches;
};

/// Appends a later group to a selection that has no masks.
void AddWholeGroup(const Grid& grid, Id group, Selection& selection);

} // namespace fastcontour

#endif
