// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkIndexing_h
#define fastcontour_ChunkIndexing_h

#include "Core/Engine/Chunks/ChunkStore.h"
#include "Core/Engine/Chunks/Overview.h"
#include "Core/Store/IndexFile.h"

/**
 * @file
 * Builds, loads and saves the index of a chunked source, together with its overview. Throughout,
 * `overview` is null if none is kept.
 */

namespace fastcontour
{

/// Reads each chunk once, and fills the store's index. The `ranks` of `processes` share the reading
/// out, and all must call this. Progress moves from 0 to `progress`.
void BuildChunkIndex(ChunkStore& store, Overview* overview, const Communicator& processes,
  Ranks& ranks, double progress, Executor& executor);

/**
 * Fills the store's index from a file, and reads nothing of the source. Returns false unless the
 * file has the index of a source with the same size, type and chunks, and with the same Identity if
 * both have one.
 */
bool LoadChunkIndex(ChunkStore& store, Overview* overview, IndexFile& file);

/// Replaces a file with the store's index. Returns what IndexFile::Update does.
std::string SaveChunkIndex(const ChunkStore& store, const Overview* overview, IndexFile& file);

} // namespace fastcontour

#endif
