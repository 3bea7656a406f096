// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Update_h
#define fastcontour_Update_h

#include "Core/Engine/BlockContour.h"

namespace fastcontour
{

/// Returns whether a surface may go on in another block, or on another rank.
inline bool IsJoint(const Input& input, const Options& options, const Ranks& ranks)
{
  return !ranks.IsAlone() || (options.RegionsSpanBlocks() && input.size() > 1);
}

/// Returns the join group of block `i`. Only the parts of one join group share regions and facets.
inline std::uint64_t JoinGroupOf(const Input& input, Id i, const Options& options, bool isJoint)
{
  return !isJoint ? i : (options.RegionsSpanBlocks() ? 0 : input[i].JoinGroup);
}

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
