// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Update_h
#define fastcontour_Update_h

#include "Core/Engine/BlockContour.h"

namespace fastcontour
{

/**
 * Contours the opened `blocks` of `input`, and returns a result for each that has one. It also does
 * what blocks and ranks must settle together: the internal facets, which get no caps, and the
 * regions. Every rank must call it. It adds the work that it does to `statistics`.
 */
std::vector<std::optional<Result>> ContourBlocks(const Input& input,
  const std::vector<std::optional<Block>>& blocks, const Options& options, const CaseTables& tables,
  UpdateStatistics& statistics, Ranks& ranks, Executor& executor);

} // namespace fastcontour

#endif
