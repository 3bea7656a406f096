// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_NonTemporal_h
#define fastcontour_NonTemporal_h

#include "Core/Base/Prefetch.h"
#include "Core/Base/Types.h"

#include <algorithm>
#include <cstring>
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

/// Copies bytes. With `pastCache`, a long copy goes by StreamBytes.
inline void CopyBytes(void* to, const void* from, Id bytes, bool pastCache)
{
  pastCache&& bytes >= 512 ? StreamBytes(to, from, bytes) : void(std::memcpy(to, from, bytes));
}

/// Copies `count` point ids, and replaces each by its entry in `newIds`. See CopyBytes.
template <typename OldId, typename PointId, typename NewId>
void CopyRenumbered(const OldId* from, PointId* to, Id count, const NewId* newIds, bool pastCache)
{
  constexpr Id mostStaged = 256;
  std::array<PointId, mostStaged> staged;
  for (Id done = 0, size = 0; done < count; done += size)
  {
    size = std::min(mostStaged - 16 + BeforeNextLine(to + done + mostStaged - 16), count - done);
    Prefetch(from + done + size, size);

#pragma GCC unroll 4
    for (Id i = 0; i < size; ++i)
    {
      staged[i] = static_cast<PointId>(newIds[from[done + i]]);
    }
    CopyBytes(to + done, staged.data(), size * Id{ sizeof(PointId) }, pastCache);
  }
}

/// Sets `to[i] = i * factor` for each i in [begin, end), with non-temporal stores, which it
/// flushes. The integers have 64 bits with `isWide`, and 32 without.
void StreamMultiples(void* to, bool isWide, Id begin, Id end, Id factor);

} // namespace fastcontour

#endif
