// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Prefetch_h
#define fastcontour_Prefetch_h

#include "Core/Base/Types.h"

#include <hwy/cache_control.h>

namespace fastcontour
{

/// Starts a line of memory on its way to the cache.
inline void Prefetch(const void* address)
{
  hwy::Prefetch(static_cast<const char*>(address));
#ifdef __GNUC__
  asm volatile(""); // or GCC drops every call of a function that only prefetches
#endif
}

/// For the lists that one pass leaves to the next, which are too short for the CPU to fetch ahead.
template <typename T>
void Prefetch(Range<T> list)
{
  for (Id i = 0; i < Size(list); i += 64 / sizeof(T))
  {
    Prefetch(list.First + i);
  }
}

/// The same for the `count` items from `first` on.
template <typename T>
void Prefetch(const T* first, Id count)
{
  Prefetch(Range<const T>{ first, first + count });
}

} // namespace fastcontour

#endif
