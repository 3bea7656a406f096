// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkLabels_h
#define fastcontour_ChunkLabels_h

#include "Core/Engine/Chunks/ChunkPlanner.h"
#include "Core/Engine/Chunks/ChunkStore.h"

namespace fastcontour
{

/// For each chunk of one level, the labels that it holds with its halo, in ascending order.
using ChunkLabels = std::vector<std::vector<Label>>;

/**
 * Returns the labels of the planner's chunks. It reads only those that the index does not show to
 * be of one value. Progress moves between the two numbers of `progress`. The ranks share the work,
 * and every one must call it.
 */
ChunkLabels FindChunkLabels(ChunkStore& store, const ChunkPlanner& planner, const Options& options,
  const CaseTables& tables, std::array<double, 2> progress, Ranks& ranks, Executor& executor);

/// Calls ChooseLabels for a volume whose chunks hold `held`, as samples of `type`.
std::vector<Label> ChooseChunkLabels(
  const Options& options, const ChunkLabels& held, ScalarType type);

} // namespace fastcontour

#endif
