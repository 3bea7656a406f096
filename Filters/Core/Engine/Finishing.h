// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Finishing_h
#define fastcontour_Finishing_h

#include "Core/Engine/Options.h"
#include "Core/Engine/Result.h"
#include "Core/Surface/Finish/EditedSurface.h"

/**
 * @file
 * Smooths, simplifies and mends results, with all the arrays that they carry. The steps themselves
 * are in Surface/Finish.
 */

namespace fastcontour
{

/// The result for one block on one rank, with what it was made from. It must have no polygons.
struct ResultPart
{
  Result& Output;
  const BlockInput& Source;
  std::uint64_t JoinGroup = 0;
};

/// Says how the parts of a call of FinishResults lie to the rest of their surfaces.
enum class PartsAre
{
  Whole,  // each has a surface to itself
  Joint,  // those of a join group on all ranks make up a surface, and carry its RegionIds
  Pieces, // each is finished with no word from its neighbours, and keeps the normals on its rim
};

/// Does what Options::Finishing asks, and gives normals if the options ask for those. The surfaces
/// lose their Offsets. Every rank must call it.
void FinishResults(const std::vector<ResultPart>& parts, PartsAre kind, const Options& options,
  Ranks& ranks, Executor& executor);

/// Puts a result's points and primitives in the order of its Values, which number labels.
void SortByLabel(const ResultPart& part, Executor& executor);

} // namespace fastcontour

#endif
