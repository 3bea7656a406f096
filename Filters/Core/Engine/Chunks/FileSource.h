// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FileSource_h
#define fastcontour_FileSource_h

#include "Core/Engine/Chunks/ChunkSource.h"

/**
 * @file
 * Makes a chunked source of a MetaImage, an NRRD or a raw file.
 */

namespace fastcontour
{

/// Returns whether a file is a Zarr or an HDF5 file, which only Python's libraries can read.
bool NeedsPythonToRead(const std::string& path);

/**
 * Returns a source that reads the file at `path` on any thread; see ReadVolumeLayout. Its Identity
 * has the size and time of the file that holds the samples, and their layout. Throws InputError if
 * that file is missing or too short.
 */
ChunkSource SourceOfFile(const std::string& path, const Options& options);

} // namespace fastcontour

#endif
