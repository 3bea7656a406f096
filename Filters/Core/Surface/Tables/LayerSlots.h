// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LayerSlots_h
#define fastcontour_LayerSlots_h

#include "Core/Surface/Tables/TileSites.h"

/**
 * @file
 * Defines the layout of the lattice kernel's table of point ids, whose entries are called slots
 * here. The kernel's case tables name a cell's sites by their offsets in that table.
 */

namespace fastcontour
{

/**
 * While a layer of cells is written, a table holds the ids of the points on both its sides. Each
 * sample of a layer has eight slots there: one for each kind of site, in even and in odd layers.
 */
constexpr int SlotsInSample = 8;

/// The number of samples in a row of the table. With 512, all rows would share sets of the cache.
constexpr int SlotPitch = 504;

/// The first of 16 slots after the last row, which keep ids that must outlast their layer.
constexpr int FirstSpareSlot = 16 * SlotPitch * SlotsInSample;
static_assert(FirstSpareSlot + 16 <= UINT16_MAX);

/// Returns the slot of one of a cell's sites, relative to the cell's first slot in an even layer.
inline int SlotInCell(CellSite site)
{
  const int inTile = TileSite(site);
  const auto [x, y, z] = IndexAt({}, inTile);
  return static_cast<int>(SlotsInSample * (x + SlotPitch * y) + 4 * z + inTile / GroupPlaces);
}

} // namespace fastcontour

#endif
