// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GlobalRegions_h
#define fastcontour_GlobalRegions_h

#include "Core/Base/Ranks.h"
#include "Core/Region/Measures.h"

namespace fastcontour
{

/// The surface of one block on one rank.
struct SurfacePart
{
  std::uint64_t JoinGroup = 0; // a region may go on in the other parts of its family, on any rank
  Surface Geometry;
  Vec3 Normal;                           // see ReferencePlane
  std::shared_ptr<const Measures> Table; // of the family, if they were asked for
};

/// Calls `work(i, executor)` for each part that has a surface.
using ForEachPart = std::function<void(const std::function<void(Id, Executor&)>&)>;

/**
 * Leaves in each part the regions that the options choose from its family, numbered from the
 * largest. Returns how many those are in all families together. Every rank must call it.
 *
 * With `isJoint`, a family may have several parts, which must carry Values and Crossings.
 */
Id ChooseRegions(std::vector<SurfacePart>& parts, const RegionOptions& options, bool isJoint,
  const ForEachPart& forEachPart, Ranks& ranks, Executor& executor);

} // namespace fastcontour

#endif
