// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_NonTemporal_h
#define fastcontour_NonTemporal_h

#include "Core/Base/Types.h"

#include <hwy/cache_control.h>

/**
 * @file
 * Writes large outputs with non-temporal stores, which go past the CPU's cache. This has nothing to
 * do with the streaming of pieces in VTK's pipeline.
 */

namespace fastcontour
{

/// Returns how many items lie from `item` up to the next start of a cache line; 0 if it starts one.
template <typename T>
Id BeforeNextLine(const T* item)
{
  return static_cast<Id>((0 - reinterpret_cast<std::uintptr_t>(item)) % 64 / sizeof(T));
}

/// Copies as memcpy does, but whole cache lines go straight to memory, and so need not be read from
/// there first. The caller must call hwy::FlushStream before another thread reads them.
void StreamBytes(void* to, const void* from, Id bytes);

/// Sets `to[i] = i * factor` for each i in [begin, end), with non-temporal stores, which it
/// flushes. The integers have 64 bits with `isWide`, and 32 without.
void StreamMultiples(void* to, bool isWide, Id begin, Id end, Id factor);

} // namespace fastcontour

#endif
