// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/DescribeTrees.h"

#include "Adapt/Arrays.h"
#include "Adapt/Compatibility.h"

#include <vtkBitArray.h>
#include <vtkCellData.h>
#include <vtkHyperTreeGrid.h>
#include <vtkIdList.h>
#include <vtkTypeInt64Array.h>

namespace fastcontour
{
namespace
{

TreeArrays ReadTreeArrays(vtkHyperTreeGrid* grid)
{
  vtkNew<vtkTypeInt64Array> nodesPerDepth;
  vtkNew<vtkBitArray> isRefined;
  vtkNew<vtkIdList> cells;
  std::vector<Id> table;
  vtkHyperTreeGrid::vtkHyperTreeGridIterator trees;
  grid->InitializeTreeIterator(trees);
  vtkIdType index = 0;
  while (vtkHyperTree* tree = trees.GetNextTree(index))
  {
    AppendBreadthFirst(tree, nodesPerDepth, isRefined, cells);
    std::array<unsigned, 3> place{};
    grid->GetLevelZeroCoordinatesFromIndex(index, place[0], place[1], place[2]);
    table.insert(table.end(),
      { place[0], place[1], place[2], cells->GetNumberOfIds(), isRefined->GetNumberOfValues() });
  }
  return { Array::Of(std::move(table), 5), Array::Of(std::vector<Id>(cells->begin(), cells->end())),
    Describe(isRefined).Column(0) };
}

} // namespace

void DescribeTrees(vtkHyperTreeGrid* grid, BlockInput& block)
{
  TreeGridInput& described = block.Trees.emplace();
  vtkHyperTreeGrid::vtkHyperTreeGridIterator trees;
  grid->InitializeTreeIterator(trees);
  if (!trees.GetNextTree())
  {
    return;
  }
  block.PointCount = block.CellCount = std::max<Id>(grid->GetCellData()->GetNumberOfTuples(), 1);
  std::copy_n(grid->GetDimensions(), 3, described.Roots.Dimensions.begin());
  for (vtkDataArray* ticks :
    { grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates() })
  {
    described.Roots.Ticks.push_back(ticks ? Describe(ticks) : Array());
  }
  described.BranchFactor = grid->GetBranchFactor();
  described.DepthLimit = grid->GetDepthLimiter();
  if (grid->HasMask())
  {
    described.Mask = Describe(grid->GetMask());
  }
  described.Read = [grid] { return ReadTreeArrays(grid); };
}

} // namespace fastcontour
