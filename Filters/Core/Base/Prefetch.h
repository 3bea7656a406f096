// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Prefetch_h
#define fastcontour_Prefetch_h

#include "Core/Base/Types.h"

#include <hwy/cache_control.h>

/**
 * @file
 * Asks the CPU to bring memory into its cache ahead of use. It never changes a result.
 */

namespace fastcontour
{

/// Prefetches the cache line that holds `address`.
inline void Prefetch(const void* address)
{
  hwy::Prefetch(static_cast<const char*>(address));
#ifdef __GNUC__
  asm volatile(""); // or GCC drops every call of a function that only prefetches
#endif
}

/// Prefetches a whole list. The lists that one pass leaves to the next are too short for the CPU to
/// fetch ahead by itself.
template <typename T>
void Prefetch(Range<T> list)
{
  for (Id i = 0; i < Size(list); i += 64 / sizeof(T))
  {
    Prefetch(list.First + i);
  }
}

/// Prefetches the `count` items from `first` on.
template <typename T>
void Prefetch(const T* first, Id count)
{
  Prefetch(Range<const T>{ first, first + count });
}

} // namespace fastcontour

#endif
