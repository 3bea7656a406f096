// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace fastcontour
{

std::uint64_t HashBytes(const void* bytes, Id count, Executor& executor)
{
  constexpr Id piece = Id{ 4 } << 20;
  if (count <= piece)
  {
    return XXH3_64bits(bytes, count);
  }
  std::vector<std::uint64_t> hashes(CeilDiv(count, piece));
  executor.ForRanges(count, piece,
    [&](Id begin, Id end)
    { hashes[begin / piece] = XXH3_64bits(static_cast<const char*>(bytes) + begin, end - begin); });
  return XXH3_64bits(hashes.data(), hashes.size() * sizeof(hashes[0]));
}

} // namespace fastcontour
