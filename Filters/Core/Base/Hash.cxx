// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace fastcontour
{

std::uint64_t HashBytes(const void* bytes, Id count, Executor& executor)
{
  constexpr Id chunk = Id{ 4 } << 20;
  if (count <= chunk)
  {
    return XXH3_64bits(bytes, count);
  }
  std::vector<std::uint64_t> hashes(CeilDiv(count, chunk));
  executor.ForRanges(count, chunk,
    [&](Id begin, Id end)
    { hashes[begin / chunk] = XXH3_64bits(static_cast<const char*>(bytes) + begin, end - begin); });
  return XXH3_64bits(hashes.data(), hashes.size() * sizeof(hashes[0]));
}

} // namespace fastcontour
