// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Bits_h
#define fastcontour_Bits_h

#include <hwy/base.h>

#include <array>
#include <cstdint>

/**
 * @file
 * Counts, finds and visits the set bits of a word, and chooses between integers without a branch.
 */

namespace fastcontour
{

inline int CountBits(std::uint64_t word)
{
  return static_cast<int>(hwy::PopCount(word));
}

/// Returns the position of the lowest set bit of `word`, which must not be zero.
inline int LowestBit(std::uint64_t word)
{
  return static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero64(word));
}

/// Returns `condition ? a : b` with no branch, for conditions that the CPU cannot predict.
template <typename Integer>
Integer Choose(bool condition, Integer a, Integer b)
{
  return b ^ ((a ^ b) & -static_cast<Integer>(condition));
}

/// Lists, for each value of a byte, the positions of its set bits, lowest first.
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

/// Returns the low 21 bits of `x` with two zeros before each: one axis of a Morton code.
constexpr std::uint64_t SpreadBits(std::uint64_t x)
{
  x = (x | x << 32) & 0x001F00000000FFFF;
  x = (x | x << 16) & 0x001F0000FF0000FF;
  x = (x | x << 8) & 0x100F00F00F00F00F;
  x = (x | x << 4) & 0x10C30C30C30C30C3;
  return (x | x << 2) & 0x1249249249249249;
}

/// Returns how many bits it takes to write the numbers below `count`, and at least 1.
inline int BitsFor(std::int64_t count)
{
  int bits = 1;
  while ((count - 1) >> bits > 0)
  {
    ++bits;
  }
  return bits;
}

} // namespace fastcontour

#endif
