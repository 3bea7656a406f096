// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Paths_h
#define fastcontour_Paths_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"
#include "Core/Grid/Cells/CellList.h"

namespace fastcontour
{

/// Isolines in order, one path after another.
struct Paths
{
  Buffer Points;               // Ids; a loop repeats its first
  std::vector<Id> Starts{ 0 }; // in Points, for each path and then the end
};

/**
 * Joins segments, which are pairs of ids below `pointCount`, into paths that use each once. Open
 * paths come first. A path runs the way that its segments do, wherever those agree, and goes on
 * through a point where several meet. Throws InputError for an id that is out of range.
 */
Paths JoinSegments(const IdArray& segments, Id pointCount, Executor& executor);

} // namespace fastcontour

#endif
