// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LocalPoints_h
#define fastcontour_LocalPoints_h

#include "Core/Base/Bits.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace fastcontour
{

/// A small hash table that numbers the points of one cluster, at most 256, in the order they are
/// met.
class LocalPoints
{
public:
  LocalPoints() { this->Clear(); }

  void Clear() { this->Keys.fill(Free); }

  /// Returns the point's number within the cluster. A new point is given the number `next`.
  int Number(std::uint32_t point, int next)
  {
    std::uint32_t slot = (point * 0x9E3779B1U) >> 21;
    // Whether the point is new cannot be predicted, so only a collision may be a branch.
    while (std::min(this->Keys[slot] ^ point, ~this->Keys[slot]) != 0)
    {
      slot = (slot + 1) % Slots;
    }
    const int number = Choose(this->Keys[slot] == Free, next, int{ this->Numbers[slot] });
    this->Numbers[slot] = static_cast<std::uint8_t>(number);
    this->Keys[slot] = point;
    return number;
  }

private:
  static constexpr std::uint32_t Slots = 2048;
  static constexpr std::uint32_t Free = ~0U;
  std::array<std::uint32_t, Slots> Keys;
  std::array<std::uint8_t, Slots> Numbers{};
};

} // namespace fastcontour

#endif
