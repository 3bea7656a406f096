// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_VolumeRestoration_h
#define fastcontour_VolumeRestoration_h

#include "Core/Base/Ranks.h"
#include "Core/Surface/Finish/EditedSurface.h"

namespace fastcontour
{

/// Says how a point is to move.
struct Move
{
  std::array<float, 3> Shift;
  std::array<float, 3> Outwards; // along which it gives back lost volume; zero if it must not
};

/**
 * Shifts the points of each part, and then moves all those of a region outwards by one amount, so
 * that its triangles sweep no volume in all. That holds for an open region too. `regions` has, for
 * each point of each part, the number of its region within its join group. Every rank must call it.
 */
void MoveKeepingVolumes(std::vector<EditedSurface>& parts, std::vector<std::vector<Move>> moves,
  const std::vector<const Id*>& regions, Ranks& ranks, Executor& executor);

} // namespace fastcontour

#endif
