// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Bits_h
#define fastcontour_Bits_h

#include <hwy/base.h>

#include <array>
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

/// `condition ? a : b` with no branch, for conditions that the CPU cannot predict.
template <typename Integer>
Integer Choose(bool condition, Integer a, Integer b)
{
  return b ^ ((a ^ b) & -static_cast<Integer>(condition));
}

/// For each byte, the positions of its set bits.
alignas(16) inline constexpr auto BitPositions = []
{
  std::array<std::array<std::uint16_t, 8>, 256> table{};
  for (int byte = 0; byte < 256; ++byte)
  {
    for (int bit = 0, count = 0; bit < 8; ++bit)
    {
      if (((byte >> bit) & 1) != 0)
      {
        table[byte][count++] = bit;
      }
    }
  }
  return table;
}();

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
