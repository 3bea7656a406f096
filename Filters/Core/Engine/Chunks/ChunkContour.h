// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkContour_h
#define fastcontour_ChunkContour_h

#include "Core/Engine/Chunks/ChunkJob.h"
#include "Core/Engine/Chunks/PaddedChunk.h"

/**
 * @file
 * Does one job on a chunk that is in memory. The chunk is a block like any other, which the lattice
 * kernel cuts; what is added here is what lets its surface be joined to its neighbours'.
 */

namespace fastcontour
{

/// Returns the answer to a job, on a chunk that has been prepared for the job's needs.
ChunkAnswer RunChunkJob(ChunkGoal goal, const ChunkJob& job, const PaddedChunk& chunk,
  const Options& options, const CaseTables& tables, Executor& executor);

/// Returns a surface with no points, which has all the arrays that a job's surface would.
Result EmptyChunkSurface(const ChunkLevel& level, const Options& options, const CaseTables& tables);

/// Gives a job's surface, or several joined, the width of ids and the offsets that the options ask
/// for.
void FinishChunkSurface(Surface& surface, const Options& options, Executor& executor);

} // namespace fastcontour

#endif
