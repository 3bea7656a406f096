// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Seeds_h
#define fastcontour_Seeds_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Grid.h"
#include "Core/Store/Records.h"
#include "Core/Surface/Surface.h"

/**
 * @file
 * Stores seeds, the cells that isosurfaces are propagated from, and locates them so that they can
 * be shown. A cell is named by its slot: see SlotOf.
 */

namespace fastcontour
{

/// A set of cells among 64 consecutive slots, with a bit for each slot.
struct CellWord
{
  Id Word; // the first slot / 64
  std::uint64_t Bits;

  Id Group() const { return this->Word / (GroupPlaces / 64); }
};

/**
 * Seed cells, with the isovalues at which one of them is needed. Seeds are indexed a word at a
 * time, which bounds the index at less than a byte a cell however noisy the data is.
 */
struct SeedWord : CellWord
{
  Interval Values;
};

/// Packs seeds, each with its slot as its Item, into words, and returns those in ascending order.
std::vector<SeedWord> PackSeeds(std::vector<Span> seeds);

/// Reads seeds from a saved index, and checks that each is a cell of the grid. Throws BadFile.
std::vector<SeedWord> ReadSeeds(RecordReader& reader, const Grid& grid);

/// Where a cell is, and how the host names it.
struct CellPlace
{
  Id Cell;     // its id in the host's numbering
  Id Corner;   // the id of one of its points
  Vec3 Centre; // the mean of its points
};

/// Returns the id and the centre of the cell in a slot.
CellPlace LocateSlot(const Grid& grid, Id slot);

/// Returns a surface with a vertex at the centre of the cell in each slot, to show the seeds. It
/// has no values, normals or gradients, whatever the options say.
Surface CellCentres(
  const Grid& grid, const std::vector<Id>& slots, SurfaceOptions options, Executor& executor);

} // namespace fastcontour

#endif
