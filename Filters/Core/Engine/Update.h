// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Update_h
#define fastcontour_Update_h

#include "Core/Engine/BlockContour.h"

namespace fastcontour
{

/**
 * The way from indexed blocks to their surfaces, with what blocks and ranks settle among them:
 * the walls between them, and regions. Every rank must call it. It adds to `effort`.
 */
std::vector<std::optional<Result>> ContourBlocks(const Input& input,
  const std::vector<std::optional<Block>>& blocks, const Options& options, const CaseTables& tables,
  UpdateStatistics& statistics, Ranks& ranks, Executor& executor);

} // namespace fastcontour

#endif
