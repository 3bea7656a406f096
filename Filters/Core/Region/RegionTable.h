// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RegionTable_h
#define fastcontour_RegionTable_h

#include "Core/Base/Ranks.h"
#include "Core/Region/Measures.h"

#include <optional>

/**
 * @file
 * Lists each measured region once, from the copies of its measures that blocks and ranks hold.
 */

namespace fastcontour
{

/// The measures that one block of a surface has as field data.
struct BlockMeasures
{
  Id Block = -1;               // its flat index; -1 for the dataset as a whole
  std::uint64_t JoinGroup = 0; // the parts of one block on all ranks share this, and their measures
  bool HasCells = false;
  std::optional<Measures> Table;
};

/// A table with a row for each region.
struct RegionTable
{
  Measures Table;
  std::vector<Id> RegionIds; // each region's number within its block
  std::vector<Id> Blocks;    // the block of each, as in BlockMeasures
};

/**
 * Returns the regions of all blocks on all ranks, by falling volume; the open ones come last, by
 * falling area. If the dataset as a whole has measures, those of its blocks are taken for copies.
 * Only rank 0 gets rows, and every rank must call it.
 *
 * Throws InputError if there is a surface but no measures, or if their columns differ in length.
 */
RegionTable ListRegions(const std::vector<BlockMeasures>& blocks, const Communicator& processes);

} // namespace fastcontour

#endif
