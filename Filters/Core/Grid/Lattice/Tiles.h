// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Tiles_h
#define fastcontour_Tiles_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

/**
 * A lattice is cut into tiles of 15³ cells, which have 16³ samples: one GroupBits.
 *
 * A sample's place in its tile is x + 16 y + 256 z, and a cell has the place of its lowest
 * corner. Neighbouring tiles share a layer of samples.
 */
constexpr int TileEdge = 15;

constexpr int PlaceOf(Id x, Id y, Id z)
{
  return static_cast<int>(x + 16 * y + 256 * z);
}

/// The lattice index of `place`, in the tile that starts at `origin`.
inline Index3 IndexAt(const Index3& origin, int place)
{
  return { origin[0] + (place & 15), origin[1] + ((place >> 4) & 15),
    origin[2] + ((place >> 8) & 15) };
}

class Tiles
{
public:
  explicit Tiles(const Lattice& lattice)
    : Cells(lattice.CellDimensions())
    , Counts(CoverWithCubes(this->Cells, TileEdge))
  {
  }

  Id Count() const { return this->Counts[0] * this->Counts[1] * this->Counts[2]; }

  IndexBox CellsOf(Id tile) const
  {
    return IndexBox::Cube(Unflatten(tile, this->Counts), TileEdge, this->Cells);
  }

  Id SlotOfCell(const Index3& cell) const
  {
    const auto [x, y, z] = cell;
    return SlotOf(Flatten({ x / TileEdge, y / TileEdge, z / TileEdge }, this->Counts),
      PlaceOf(x % TileEdge, y % TileEdge, z % TileEdge));
  }

  Index3 CellAt(Id slot) const
  {
    return IndexAt(this->CellsOf(slot / GroupPlaces).Begin, static_cast<int>(slot % GroupPlaces));
  }

  /// Adds a box of cells to a selection.
  void Select(const IndexBox& cells, SelectionBuilder& selection) const;

  Index3 Cells;  // of the lattice, per axis
  Index3 Counts; // tiles per axis
};

} // namespace fastcontour

#endif
