// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Statistics_h
#define fastcontour_Statistics_h

#include "Core/Base/Types.h"

#include <atomic>

/**
 * @file
 * Defines the counters that the filters report to their users. No result depends on them.
 */

namespace fastcontour
{

/// What one update did.
struct UpdateStatistics
{
  Id VisitedCells = 0;
  Id Rays = 0;          // how many the view-dependent method cast
  Id ShearedBlocks = 0; // how many blocks were searched in shear-warp space
  Id Regions = -1;      // in all blocks and ranks; -1 unless the options made the engine count them
  double ReductionError = 0; // the greatest among this rank's blocks: see Simplify
};

/// What an engine has done since it was made.
struct EngineStatistics
{
  Id TopologyBuilds = 0; // how often a mesh's cells were packed into clusters
  std::atomic<Id> IndexBuilds{ 0 };
  std::atomic<Id> IndexLoads{ 0 };
  std::atomic<Id> ChunkReads{ 0 }; // how often a chunk was read, for the index or for a surface
  double IndexSeconds = 0;         // in the last call that built or loaded an index
  UpdateStatistics LastUpdate;
};

} // namespace fastcontour

#endif
