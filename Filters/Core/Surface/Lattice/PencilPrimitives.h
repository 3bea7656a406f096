// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PencilPrimitives_h
#define fastcontour_PencilPrimitives_h

#include "Core/Surface/Lattice/Pencils.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// The table of point ids that WritePrimitives reuses from one pencil to the next: see SlotInCell.
struct SlotTable
{
  Buffer Ids = Buffer::Of<std::uint32_t>(UINT16_MAX + 1);
};

/**
 * Half of the last pass of the lattice kernel. It writes a pencil's triangles, segments or
 * vertices to their final places in the surface, with their offsets and source cells if it has
 * those. The caller must call hwy::FlushStream before another thread reads them.
 */
void WritePrimitives(const Lattice& lattice, const CaseTable& cases, const Pencil& pencil,
  SlotTable& slots, Surface& surface);

} // namespace fastcontour

#endif
