// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ScanScratch_h
#define fastcontour_ScanScratch_h

#include "Core/Base/Buffer.h"

namespace fastcontour
{

/// Memory that ScanPencil reuses from one pencil to the next. It grows as it must.
struct ScanScratch
{
  Buffer Memory;
  Id Tiles = 0; // in the longest pencil that it has room for
};

} // namespace fastcontour

#endif
