// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_EditedNormals_h
#define fastcontour_EditedNormals_h

#include "Core/Surface/Finish/EditedSurface.h"
#include "Core/Surface/Finish/SharedPoints.h"

namespace fastcontour
{

/**
 * Returns a unit normal, as three floats, for each point of each part: that of its triangles
 * together, without its caps unless it has nothing else. The copies of a shared point get the same.
 * A part with lines or vertices alone gets a null buffer. Every rank must call it.
 */
std::vector<Buffer> FindEditedNormals(const std::vector<EditedSurface>& parts,
  const SharedPoints& shared, bool plainMemory, Executor& executor);

} // namespace fastcontour

#endif
