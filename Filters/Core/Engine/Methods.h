// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Methods_h
#define fastcontour_Methods_h

#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"
#include "Core/Engine/Statistics.h"

/**
 * @file
 * Makes the index of a block, of the kind that the options' Method calls for.
 */

namespace fastcontour
{

/// Returns a name for the kind of index and each option that shapes it. Saved indices are keyed on
/// this text.
std::string NameOf(const IndexOptions& options);

/**
 * Gives a block its index, unless it has that kind already: from its saved index if that matches,
 * and otherwise by building it. Returns whether it had to do either, and counts which.
 */
bool RequireIndex(const Block& block, const IndexOptions& options, EngineStatistics& statistics,
  Executor& executor);

} // namespace fastcontour

#endif
