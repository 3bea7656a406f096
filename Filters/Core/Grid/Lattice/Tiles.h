// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Tiles_h
#define fastcontour_Tiles_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Lattice/Lattice.h"

/**
 * @file
 * Divides a lattice into tiles of 15³ cells, the groups in which its cells are selected. A tile has
 * 16³ samples, so that one GroupBits holds a bit for each.
 *
 * A sample's place in its tile is x + 16 y + 256 z, and a cell has the place of its lowest corner.
 * Neighbouring tiles share a layer of samples.
 */

namespace fastcontour
{

/// The number of cells along each edge of a whole tile.
constexpr int TileEdge = 15;

/// Returns the place of the sample or cell that has those indices within its tile.
constexpr int PlaceOf(Id x, Id y, Id z)
{
  return static_cast<int>(x + 16 * y + 256 * z);
}

/// Returns the lattice indices of `place`, in the tile that starts at `origin`.
inline Index3 IndexAt(const Index3& origin, int place)
{
  return { origin[0] + (place & 15), origin[1] + ((place >> 4) & 15),
    origin[2] + ((place >> 8) & 15) };
}

/// The tiles of one lattice, numbered with x fastest. The last along each axis may be smaller.
class Tiles
{
public:
  explicit Tiles(const Lattice& lattice)
    : Cells(lattice.CellDimensions())
    , Counts(CoverWithCubes(this->Cells, TileEdge))
  {
  }

  Id Count() const { return this->Counts[0] * this->Counts[1] * this->Counts[2]; }

  /// Returns the box of the lattice's cells that a tile holds.
  IndexBox CellsOf(Id tile) const
  {
    return IndexBox::Cube(Unflatten(tile, this->Counts), TileEdge, this->Cells);
  }

  /// Returns the slot (see SlotOf) of the cell with those lattice indices.
  Id SlotOfCell(const Index3& cell) const
  {
    const auto [x, y, z] = cell;
    return SlotOf(Flatten({ x / TileEdge, y / TileEdge, z / TileEdge }, this->Counts),
      PlaceOf(x % TileEdge, y % TileEdge, z % TileEdge));
  }

  /// Returns the lattice indices of the cell in a slot.
  Index3 CellAt(Id slot) const
  {
    return IndexAt(this->CellsOf(slot / GroupPlaces).Begin, static_cast<int>(slot % GroupPlaces));
  }

  /// Adds a box of cells, which may reach into several tiles, to a selection.
  void Select(const IndexBox& cells, SelectionBuilder& selection) const;

  Index3 Cells;  // the lattice's cells per axis
  Index3 Counts; // tiles per axis
};

} // namespace fastcontour

#endif
