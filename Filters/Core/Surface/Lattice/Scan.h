// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Scan_h
#define fastcontour_Scan_h

#include "Core/Base/Arena.h"
#include "Core/Surface/Lattice/Pencils.h"
#include "Core/Surface/Lattice/ScanScratch.h"

namespace fastcontour
{

/**
 * Runs the first pass of the lattice kernel on one pencil. It lists the crossed cells and the sites
 * that their primitives use, and counts the primitives. The results are set in `pencil`, and the
 * lists are allocated in `arena`. Each thread needs its own `scratch`.
 */
void ScanPencil(const Lattice& lattice, const CaseTable& cases, Pencil& pencil,
  ScanScratch& scratch, Arena::Share& arena);

} // namespace fastcontour

#endif
