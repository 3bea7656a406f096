// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Update_h
#define fastcontour_Update_h

#include "Core/Engine/BlockContour.h"

namespace fastcontour
{

/// The output for each block of an input, or nothing for a block that gives none.
using Results = std::vector<std::optional<Result>>;

/// Is called on the thread that has just finished the result of a small block, while that is in the
/// CPU's cache. It may take the results that its own task has made: see ForEachBlock.
using OnSmallResult = std::function<void(Id block, Results& results)>;

/// Is handed the final result of a block before the call that makes it ends, on any thread.
using OnEarlyResult = std::function<void(Id block, Result result)>;

/**
 * Contours the opened `blocks` of `input`, and returns a result for each that has one. It also does
 * what blocks and ranks must settle together: the internal facets, which get no caps, and the
 * regions. Every rank must call it. It adds the work that it does to `statistics`. `onSmallResult`
 * may be null.
 */
Results ContourBlocks(const Input& input, const std::vector<std::optional<Block>>& blocks,
  const Options& options, const CaseTables& tables, UpdateStatistics& statistics, Ranks& ranks,
  Executor& executor, const OnSmallResult& onSmallResult);

} // namespace fastcontour

#endif
