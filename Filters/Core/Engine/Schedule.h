// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Schedule_h
#define fastcontour_Schedule_h

#include "Core/Engine/Block.h"

namespace fastcontour
{

/**
 * Calls `work(i, executor)` for each block that is there. Small blocks run side by side, each on
 * one thread, unless they share something that is kept. Progress moves from `from` to `to`.
 *
 * If several throw, it is the first block's exception that passes on.
 */
void ForEachBlock(const std::vector<std::optional<Block>>& blocks, double from, double to,
  Executor& executor, const std::function<void(Id, Executor&)>& work);

} // namespace fastcontour

#endif
