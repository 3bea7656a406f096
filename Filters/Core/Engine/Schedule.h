// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Schedule_h
#define fastcontour_Schedule_h

#include "Core/Engine/Block.h"

namespace fastcontour
{

/**
 * Calls `work(i, executor)` for each of `blocks` that is present. Small blocks run side by side,
 * each on one thread, unless they share a cache entry or have a saved index. The others run in
 * turn, each on all threads. If an AMR block's lattice and seam both run side by side with others,
 * they run on one thread, in that order. Progress moves from `from` to `to`.
 *
 * If several blocks that run side by side throw InputError, it is the first block's that passes on.
 */
void ForEachBlock(const std::vector<std::optional<Block>>& blocks, double from, double to,
  Executor& executor, const std::function<void(Id, Executor&)>& work);

} // namespace fastcontour

#endif
