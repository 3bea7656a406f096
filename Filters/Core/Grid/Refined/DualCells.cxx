// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Refined/DualCells.h"

#include "Core/Base/IndexBox.h"

/**
 * @file
 * Think of each cell as a core inside a thin shell. Along each axis a vertex then has four layers
 * about it: core, shell, shell and core. Each of those boxes stands for a point, and every eight
 * that meet make a dual cell. Neighbouring vertices agree on the boxes that they share, so the
 * cells conform. Away from the boundary a shell's point is its core's, and most cells flatten.
 */

namespace fastcontour
{
namespace
{

/// Returns the axes along which the way to an empty octant is shortest, from the part of a cell
/// that is shell along `shellAxes`.
int AxesTowardsBoundary(int octant, int shellAxes, unsigned present)
{
  const auto isEmpty = [&](int axes) { return (present >> (octant ^ axes) & 1) == 0; };
  int moved = 0;
  for (int axes = 1; axes < 8; ++axes)
  {
    bool isShortest = (axes & ~shellAxes) == 0 && isEmpty(axes);
    for (int fewer = 1; fewer < axes; ++fewer)
    {
      isShortest = isShortest && ((fewer & ~axes) != 0 || !isEmpty(fewer));
    }
    moved |= isShortest ? axes : 0;
  }
  return moved;
}

std::vector<DualCell> ListDualCells(int dimension, unsigned present)
{
  std::vector<DualCell> cells;
  IndexBox{ {}, { 3, dimension > 1 ? 3 : 1, dimension > 2 ? 3 : 1 } }.ForEach(
    [&](const Index3& firstLayers)
    {
      DualCell cell{};
      for (int c = 0; c < 1 << dimension; ++c)
      {
        int octant = 0;
        int shellAxes = 0;
        for (int a = 0; a < dimension; ++a)
        {
          const Id layer = firstLayers[a] + (c >> a & 1);
          octant |= layer >= 2 ? 1 << a : 0;
          shellAxes |= layer == 1 || layer == 2 ? 1 << a : 0;
        }
        if ((present >> octant & 1) == 0)
        {
          return;
        }
        cell[c] = { octant, AxesTowardsBoundary(octant, shellAxes, present) };
      }
      if (!IsFlattened(cell, dimension))
      {
        cells.push_back(cell);
      }
    });
  return cells;
}

} // namespace

const std::vector<DualCell>& DualCellsAt(int dimension, unsigned present)
{
  static const auto tables = []
  {
    std::array<std::vector<std::vector<DualCell>>, 3> all;
    for (int d = 1; d <= 3; ++d)
    {
      for (unsigned octants = 0; octants < 1U << (1 << d); ++octants)
      {
        all[d - 1].push_back(ListDualCells(d, octants));
      }
    }
    return all;
  }();
  return tables[dimension - 1][present];
}

} // namespace fastcontour
