// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Signs_h
#define fastcontour_Signs_h

#include "Core/Base/Buffer.h"
#include "Core/Surface/Lattice/Pencils.h"

/**
 * @file
 * Compares the samples of a pencil with its isovalue, and records the results as planes of bits.
 * This is the first step of ScanPencil, and the only one that reads the samples.
 */

namespace fastcontour
{

/**
 * Points to one bit for each sample or cell of a pencil's selected tiles.
 *
 * A word holds the 16 samples, or the 15 cells, of one row of one tile. Words follow one another
 * tile by tile, then row by row, and then layer by layer. So the neighbours of all bits lie at the
 * same distances, and plain loops over the words work on hundreds of cells at a time.
 */
using BitPlanes = std::uint16_t*;

/// Describes how the words of one pencil are arranged in BitPlanes.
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

  /// Returns the number of words in all layers.
  int Size() const { return this->Layers * this->LayerSize; }

  int Tiles; // the selected ones, and so the words in a row
  int CellRows, CellLayers;
  int Rows, Layers; // of samples
  int LayerSize;    // in words, with the padding

  /// The steps to the next row and layer, in words. They are 0 along an axis that the lattice
  /// lacks, so that every cell can be treated as a cube.
  int NextRow, NextLayer;
};

/// Says how a pencil's samples compare with its isovalue. Bits past the lattice's end mean nothing.
struct Signs
{
  BitPlanes Inside; // samples at or above the isovalue
  BitPlanes Ties;   // samples equal to the isovalue, and so inside too; valid only if HasTies
  BitPlanes Cells;  // cells that are selected, not hidden, and have no hidden or non-finite corner
  BitPlanes Spare;  // scratch memory for ReadSigns, and then for SiteLister
  bool HasTies = false;
};

/// Fills the planes of `signs`, which the caller has allocated, and sets its HasTies. It may read
/// up to two layers past the ends of the planes.
void ReadSigns(
  const Lattice& lattice, const Pencil& pencil, const PlaneLayout& layout, Signs& signs);

} // namespace fastcontour

#endif
