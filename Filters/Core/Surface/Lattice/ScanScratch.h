// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ScanScratch_h
#define fastcontour_ScanScratch_h

#include "Core/Base/Buffer.h"

namespace fastcontour
{

/// Holds the memory for bit planes and lists that ScanPencil reuses from one pencil to the next. It
/// starts empty, and ScanPencil enlarges it when a pencil needs more.
struct ScanScratch
{
  Buffer Memory;
  Id Tiles = 0; // the most selected tiles that a pencil may have and still fit
};

} // namespace fastcontour

#endif
