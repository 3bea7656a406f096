// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/Tiles.h"

namespace fastcontour
{

void Tiles::Select(const IndexBox& cells, SelectionBuilder& selection) const
{
  IndexBox tiles{ {}, CoverWithCubes(cells.End, TileEdge) };
  for (int a = 0; a < 3; ++a)
  {
    tiles.Begin[a] = cells.Begin[a] / TileEdge;
  }
  tiles.ForEach(
    [&](const Index3& tile)
    {
      IndexBox overlap{};
      for (int a = 0; a < 3; ++a)
      {
        overlap.Begin[a] = std::max<Id>(cells.Begin[a] - tile[a] * TileEdge, 0);
        overlap.End[a] = std::min<Id>(cells.End[a] - tile[a] * TileEdge, TileEdge);
      }
      const unsigned row = (1U << overlap.End[0]) - (1U << overlap.Begin[0]);
      GroupBits& mask = selection.MaskOf(Flatten(tile, this->Counts));
      for (Id z = overlap.Begin[2]; z < overlap.End[2]; ++z)
      {
        for (Id y = overlap.Begin[1]; y < overlap.End[1]; ++y)
        {
          mask[y + 16 * z] |= row;
        }
      }
    });
}

} // namespace fastcontour
