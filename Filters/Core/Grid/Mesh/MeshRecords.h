// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshRecords_h
#define fastcontour_MeshRecords_h

#include "Core/Grid/Mesh/MeshGeometry.h"
#include "Core/Store/Records.h"

/**
 * @file
 * Writes and reads a mesh's sections of a saved index. The readers check every size and id against
 * the mesh's counts of cells and points, and throw BadFile.
 */

namespace fastcontour
{

///@{
/// Writes or reads a mesh's Clusters or its MeshGeometry.
void Write(RecordWriter& writer, const Clusters& clusters);
Clusters ReadClusters(RecordReader& reader, Id cellCount, Id pointCount, Executor& executor);

void Write(RecordWriter& writer, const MeshGeometry& geometry);
MeshGeometry ReadGeometry(RecordReader& reader, const Clusters& clusters, Id pointCount);
///@}

} // namespace fastcontour

#endif
