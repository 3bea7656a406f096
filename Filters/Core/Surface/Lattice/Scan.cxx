// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/Scan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Lattice/Scan.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

#include "Core/Surface/Lattice/CellLister-inl.h"
#include "Core/Surface/Lattice/SiteLister-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{

void Scan(const Lattice& lattice, const CaseTable& cases, Pencil& pencil, ScanScratch& scratch,
  Arena::Share& arena)
{
  ScanState scan(lattice, pencil, scratch, arena);
  ReadSigns(lattice, pencil, scan.Layout, scan.Bits);
  CellLister cells(scan, cases);
  if (cells.FindCrossedCells())
  {
    scan.NumberBytes();
    scan.Bits.HasTies ? cells.ListCells<true>() : cells.ListCells<false>();
    SiteLister(scan).ListSites();
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(Scan);

void ScanPencil(const Lattice& lattice, const CaseTable& cases, Pencil& pencil,
  ScanScratch& scratch, Arena::Share& arena)
{
  HWY_DYNAMIC_DISPATCH(Scan)(lattice, cases, pencil, scratch, arena);
}

} // namespace fastcontour
#endif
