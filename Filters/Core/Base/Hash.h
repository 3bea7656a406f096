// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Hash_h
#define fastcontour_Hash_h

#include "Core/Base/Executor.h"

namespace fastcontour
{

/// XXH3 of the bytes; past 4 MiB, XXH3 of the XXH3s of each 4 MiB, so that threads can share it.
std::uint64_t HashBytes(const void* bytes, Id count, Executor& executor);

} // namespace fastcontour

#endif
