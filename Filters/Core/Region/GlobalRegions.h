// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GlobalRegions_h
#define fastcontour_GlobalRegions_h

#include "Core/Base/Ranks.h"
#include "Core/Region/Measures.h"

/**
 * @file
 * Joins the regions of the surfaces of all blocks and ranks, and then chooses, numbers and measures
 * them. Each part belongs to a join group, and regions join only within one of those.
 */

namespace fastcontour
{

/// The surface of one block on one rank.
struct SurfacePart
{
  std::uint64_t JoinGroup = 0; // a region may go on in any part that has the same, on any rank
  Surface Geometry;
  Vec3 Normal;                           // of the ReferencePlane, for measuring isolines
  std::shared_ptr<const Measures> Table; // set to the join group's measures, if they are asked for
};

/// Calls `work(i, executor)` for each part that has a surface.
using ForEachPart = std::function<void(const std::function<void(Id, Executor&)>&)>;

/**
 * Leaves in each part the regions that the options choose from its join group, numbered from the
 * largest. Returns how many those are in all join groups together. Every rank must call it.
 *
 * With `isJoint`, a join group may have several parts, whose surfaces must carry Values.
 */
Id ChooseRegions(std::vector<SurfacePart>& parts, const RegionOptions& options, bool isJoint,
  const ForEachPart& forEachPart, Ranks& ranks, Executor& executor);

} // namespace fastcontour

#endif
