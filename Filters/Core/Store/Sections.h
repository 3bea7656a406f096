// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Sections_h
#define fastcontour_Sections_h

#include "Core/Grid/Blocks.h"
#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"
#include "Core/Store/Records.h"

// What each section of a saved index holds. The readers check every size and id against the grid,
// and throw BadFile.

namespace fastcontour
{

void Write(RecordWriter& writer, const Clusters& clusters);
Clusters ReadClusters(RecordReader& reader, Id cellCount, Id pointCount, Executor& executor);

void Write(RecordWriter& writer, const MeshGeometry& geometry);
MeshGeometry ReadGeometry(RecordReader& reader, const Clusters& clusters, Id pointCount);

void Write(RecordWriter& writer, const CellGraph& graph);
CellGraph ReadGraph(RecordReader& reader, const Clusters& clusters, Executor& executor);

/// As Blocks::CuttableSpans gave them.
std::vector<Span> ReadSpans(RecordReader& reader, const Blocks& blocks);

std::vector<SeedWord> ReadSeeds(RecordReader& reader, const Grid& grid);

} // namespace fastcontour

#endif
