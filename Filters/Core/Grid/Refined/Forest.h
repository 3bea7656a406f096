// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Forest_h
#define fastcontour_Forest_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Refined/Seam.h"

/**
 * @file
 * Holds the trees of a hyper tree grid, and builds their dual grid.
 */

namespace fastcontour
{

/// A cell of a tree, at any depth.
struct TreeNode
{
  static constexpr Id Leaf = -1;
  static constexpr Id Masked = -2;

  Id Cell;       // its tuple in the arrays of its block
  Id FirstChild; // counted from its tree's root; or else Leaf or Masked
};

/// One tree. Its nodes follow one another, and each comes before its children.
struct Tree
{
  Index3 Place; // in the lattice of roots
  Id Nodes;
  Id Depth; // 0 if the root is a leaf
  Id Block; // the one that has its values
  Id IsOwn; // if 0, it only lends its leaves to the dual cells of its neighbours
};

/// Some or all of the trees of a grid. Axes that have no cells come last.
struct Forest
{
  int Dimension = 0;
  Id BranchFactor = 0;
  std::array<int, 3> WorldAxes{};           // for each axis, whether it is x, y or z
  std::array<std::vector<double>, 3> Ticks; // the roots' faces along each axis
  std::vector<Tree> Trees;                  // of two at one place, the first counts
  std::vector<TreeNode> Nodes;              // tree after tree

  Id Children() const
  {
    return this->BranchFactor * (this->Dimension > 1 ? this->BranchFactor : 1) *
      (this->Dimension > 2 ? this->BranchFactor : 1);
  }

  /// Returns the number of roots along each axis.
  Index3 Roots() const
  {
    return { std::max<Id>(Size(this->Ticks[0]) - 1, 1), std::max<Id>(Size(this->Ticks[1]) - 1, 1),
      std::max<Id>(Size(this->Ticks[2]) - 1, 1) };
  }
};

/**
 * Returns the dual cells round the vertices of the own trees. Without `reachesBoundary`, a vertex
 * that lacks a leaf in some octant has none, as in vtkHyperTreeGridContour.
 */
Seam BuildDualGrid(const Forest& forest, bool reachesBoundary, Executor& executor);

} // namespace fastcontour

#endif
