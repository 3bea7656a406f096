// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Scan_h
#define fastcontour_Scan_h

#include "Core/Base/Arena.h"
#include "Core/Surface/Lattice/Pencils.h"
#include "Core/Surface/Lattice/ScanScratch.h"

namespace fastcontour
{

/**
 * The first pass of the lattice kernel. It lists the crossed cells of a pencil and the sites that
 * their primitives use, and counts the primitives. The lists live in `arena`.
 */
void ScanPencil(const Lattice& lattice, const CaseTable& cases, Pencil& pencil,
  ScanScratch& scratch, Arena::Share& arena);

} // namespace fastcontour

#endif
