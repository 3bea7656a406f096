// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Completion_h
#define fastcontour_Completion_h

#include "Core/Engine/Finishing.h"
#include "Core/Engine/Statistics.h"

/**
 * @file
 * Makes a surface in two stages, where the options have labels or ask for finishing. The first
 * gives a *draft*: the chosen regions, as blocks, refined grids or chunks give any surface. The
 * second finishes that, and only then numbers and measures it.
 */

namespace fastcontour
{

/// Returns the options to make a draft with. `isJoint` says that a surface may have several parts.
/// Those of a draft come back as they are.
Options DraftOptions(Options options, bool isJoint);

/**
 * Turns drafts into what `options` ask for. Their Values are places in `labels`, if the options
 * have labels. A part may have nothing in it. Every rank must call it.
 */
void CompleteDrafts(const std::vector<ResultPart>& parts, bool isJoint, const Options& options,
  const std::vector<Label>& labels, UpdateStatistics& statistics, Ranks& ranks, Executor& executor);

/// Returns the share of the progress that making the draft takes.
inline double ShareOfDraft(const Options& options)
{
  return options.Finishes() ? 0.25 : 0.9;
}

} // namespace fastcontour

#endif
