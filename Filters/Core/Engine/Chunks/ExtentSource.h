// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ExtentSource_h
#define fastcontour_ExtentSource_h

#include "Core/Engine/Chunks/ChunkSource.h"
#include "Core/Engine/Extent.h"

/**
 * @file
 * Makes a chunked source of a pipeline that can give any extent of a structured dataset.
 */

namespace fastcontour
{

/// Returns the description of a dataset that holds at least an extent, whose arrays must last until
/// the next call. An upstream that fails gives one with no points.
using ReadExtent = std::function<BlockInput(const Extent&)>;

/// Returns a small extent in the middle of `whole`, which is enough to learn a dataset's arrays.
Extent ProbeExtent(const Extent& whole);

/**
 * Returns a source that reads the dataset of extent `whole` through `read`, on the engine's thread.
 * It reads ProbeExtent at once, and takes its Identity from the values there. `chunkSize` is that
 * of the dataset's own chunks, or zeros if it has none. Throws InputError for bad input.
 */
ChunkSource SourceOfExtents(
  const Extent& whole, const ArrayChoice& choice, const Index3& chunkSize, const ReadExtent& read);

} // namespace fastcontour

#endif
