// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Streaming_h
#define fastcontour_Streaming_h

#include "Core/Base/Types.h"

#include <hwy/cache_control.h>

namespace fastcontour
{

/// How many items lie between this one and the first that starts a line of the cache.
template <typename T>
Id BeforeNextLine(const T* item)
{
  return static_cast<Id>((0 - reinterpret_cast<std::uintptr_t>(item)) % 64 / sizeof(T));
}

/**
 * Like memcpy, but whole lines go straight to memory, and so need not be read from there first. The
 * caller must call hwy::FlushStream before another thread reads them.
 */
void StreamBytes(void* to, const void* from, Id bytes);

/// Sets `to[i] = i * factor` from `begin` up to `end`, in the same way. They are 64 or 32 bits
/// wide.
void StreamMultiples(void* to, bool isWide, Id begin, Id end, Id factor);

} // namespace fastcontour

#endif
