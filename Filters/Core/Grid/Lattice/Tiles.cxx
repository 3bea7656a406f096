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
      IndexBox part{};
      for (int a = 0; a < 3; ++a)
      {
        part.Begin[a] = std::max<Id>(cells.Begin[a] - tile[a] * TileEdge, 0);
        part.End[a] = std::min<Id>(cells.End[a] - tile[a] * TileEdge, TileEdge);
      }
      const unsigned row = (1U << part.End[0]) - (1U << part.Begin[0]);
      GroupBits& mask = selection.MaskOf(Flatten(tile, this->Counts));
      for (Id z = part.Begin[2]; z < part.End[2]; ++z)
      {
        for (Id y = part.Begin[1]; y < part.End[1]; ++y)
        {
          mask[y + 16 * z] |= row;
        }
      }
    });
}

} // namespace fastcontour
