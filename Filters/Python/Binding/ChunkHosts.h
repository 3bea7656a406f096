// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkHosts_h
#define fastcontour_ChunkHosts_h

#include "Core/Engine/Chunks/ChunkStore.h"

#include <nanobind/nanobind.h>

/**
 * @file
 * Lets Python give the engine its chunks, and run its jobs in other processes. The caller must hold
 * the GIL, and keep the objects alive for as long as it uses what is made of them.
 */

namespace fastcontour
{

/// Reads a _model.Chunks. The source calls its `read` and its `name`, on any thread.
ChunkSource ReadChunkSource(nanobind::handle chunks);

/// Returns a view of a list that has an array or None for each channel, for a box of samples and
/// the cells that start at those. Raises ValueError if an array has another size.
ChunkData ReadChunkData(
  const ChunkSource& source, const IndexBox& samples, nanobind::handle arrays);

///@{
/// Convert between a box and a pair of its first indices and their ends.
nanobind::tuple Wrap(const IndexBox& box);
IndexBox ReadBox(nanobind::handle box);
///@}

/// Returns a copy of an array of 64-bit words.
Message ReadMessage(nanobind::handle words);

/// Returns the fields of a _model.Job for each of `jobs`, in order.
nanobind::list WrapJobs(
  Range<const ChunkJob> jobs, const ChunkLevel& level, const ChunkIndex& index);

} // namespace fastcontour

#endif
