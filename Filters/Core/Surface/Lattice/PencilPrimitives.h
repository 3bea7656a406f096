// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PencilPrimitives_h
#define fastcontour_PencilPrimitives_h

#include "Core/Surface/Lattice/Pencils.h"
#include "Core/Surface/Surface.h"

/**
 * @file
 * Writes the connectivity of a lattice's surface. With PointWriter, this makes up the last pass of
 * the lattice kernel.
 */

namespace fastcontour
{

/// Holds the table of point ids that WritePrimitives reuses from one pencil to the next. Each
/// thread needs its own. LayerSlots.h gives the layout.
struct SlotTable
{
  Buffer Ids = Buffer::Of<std::uint32_t>(UINT16_MAX + 1);
};

/**
 * Writes a pencil's triangles, segments or vertices to their final places in the surface, with
 * their offsets and source cells if the surface has those. All pencils must have their Owners and
 * FirstPoint. The caller must call hwy::FlushStream before another thread reads the primitives.
 */
void WritePrimitives(const Lattice& lattice, const CaseTable& cases, const Pencil& pencil,
  SlotTable& slots, Surface& surface);

} // namespace fastcontour

#endif
