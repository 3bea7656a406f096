// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Signs_h
#define fastcontour_Signs_h

#include "Core/Base/Buffer.h"
#include "Core/Surface/Lattice/Pencils.h"

namespace fastcontour
{

/**
 * One bit for each sample or cell of a pencil's selected tiles.
 *
 * A word holds the 16 samples, or the 15 cells, of one row of one tile. Words follow one another
 * tile by tile, then row by row, and then layer by layer. So the neighbours of all bits lie at the
 * same distances, and plain loops over the words work on hundreds of cells at a time.
 */
using BitPlanes = std::uint16_t*;

/// Where a pencil's words are in BitPlanes.
struct PlaneLayout
{
  /// The most words in one vector. Layers are padded to a multiple of it.
  static constexpr int Padding = 16;

  PlaneLayout(const Lattice& lattice, const Pencil& pencil)
    : Tiles(static_cast<int>(pencil.TileCount))
    , CellRows(static_cast<int>(pencil.Extent.Size()[1]))
    , CellLayers(static_cast<int>(pencil.Extent.Size()[2]))
    , Rows(this->CellRows + (lattice.Dimension() > 1))
    , Layers(this->CellLayers + (lattice.Dimension() > 2))
    , LayerSize(static_cast<int>(CeilDiv(Id{ this->Rows } * this->Tiles, Padding) * Padding))
    , NextRow(lattice.Dimension() > 1 ? this->Tiles : 0)
    , NextLayer(lattice.Dimension() > 2 ? this->LayerSize : 0)
  {
  }

  int Size() const { return this->Layers * this->LayerSize; }

  int Tiles;
  int CellRows, CellLayers;
  int Rows, Layers; // of samples
  int LayerSize;

  /// In words. They are 0 along an axis that the lattice lacks, so every cell passes for a cube.
  int NextRow, NextLayer;
};

/// How the samples of a pencil stand to its isovalue. Bits past the lattice's end mean nothing.
struct Signs
{
  BitPlanes Inside;
  BitPlanes Ties;  // equal to the isovalue, and so inside too; set only if HasTies
  BitPlanes Cells; // that are selected, are not hidden, and have no hidden or non-finite corner
  BitPlanes Spare; // for the work of ReadSigns
  bool HasTies = false;
};

/// Fills the planes. It may read up to two layers past their ends.
void ReadSigns(
  const Lattice& lattice, const Pencil& pencil, const PlaneLayout& layout, Signs& signs);

} // namespace fastcontour

#endif
