// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Bits_h
#define fastcontour_Bits_h

#include <hwy/base.h>

#include <cstdint>

namespace fastcontour
{

inline int CountBits(std::uint64_t word)
{
  return static_cast<int>(hwy::PopCount(word));
}

/// `word` must not be zero.
inline int LowestBit(std::uint64_t word)
{
  return static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero64(word));
}

/// Calls `visit(position)` for each set bit, lowest first.
template <typename Visit>
void ForEachBit(std::uint64_t word, Visit&& visit)
{
  for (; word != 0; word &= word - 1)
  {
    visit(LowestBit(word));
  }
}

} // namespace fastcontour

#endif
