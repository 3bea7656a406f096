// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshRecords_h
#define fastcontour_MeshRecords_h

#include "Core/Grid/Mesh/MeshGeometry.h"
#include "Core/Store/Records.h"

namespace fastcontour
{

///@{
/// A mesh's sections of a saved index. The readers check every size and id, and throw BadFile.
void Write(RecordWriter& writer, const Clusters& clusters);
Clusters ReadClusters(RecordReader& reader, Id cellCount, Id pointCount, Executor& executor);

void Write(RecordWriter& writer, const MeshGeometry& geometry);
MeshGeometry ReadGeometry(RecordReader& reader, const Clusters& clusters, Id pointCount);
///@}

} // namespace fastcontour

#endif
