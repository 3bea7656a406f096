// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Seeds_h
#define fastcontour_Seeds_h

#include "Core/Grid/Cells/Selection.h"
#include "Core/Grid/Grid.h"
#include "Core/Store/Records.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// Some of the cells in 64 consecutive slots.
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

/// Joins seeds, whose Item is their slot, into words in ascending order.
std::vector<SeedWord> PackSeeds(std::vector<Span> seeds);

/// From a saved index. Throws BadFile.
std::vector<SeedWord> ReadSeeds(RecordReader& reader, const Grid& grid);

/// Where a cell is, and how the host names it.
struct CellPlace
{
  Id Cell;
  Id Corner; // one of its points
  Vec3 Centre;
};

CellPlace LocateSlot(const Grid& grid, Id slot);

/// A vertex for each slot, to show the seeds.
Surface CellCentres(
  const Grid& grid, const std::vector<Id>& slots, SurfaceOptions options, Executor& executor);

} // namespace fastcontour

#endif
