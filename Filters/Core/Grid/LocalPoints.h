// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LocalPoints_h
#define fastcontour_LocalPoints_h

#include <array>
#include <cstdint>

namespace fastcontour
{

/// Numbers the points of one cluster in the order they are met.
class LocalPoints
{
public:
  LocalPoints() { this->Clear(); }

  void Clear() { this->Keys.fill(Free); }

  /// Returns the point's number; `next` if it is new.
  int Number(std::uint32_t point, int next)
  {
    std::uint32_t slot = (point * 0x9E3779B1U) >> 21;
    while (this->Keys[slot] != point && this->Keys[slot] != Free)
    {
      slot = (slot + 1) % Slots;
    }
    this->Numbers[slot] = this->Keys[slot] == Free ? next : this->Numbers[slot];
    this->Keys[slot] = point;
    return this->Numbers[slot];
  }

private:
  static constexpr std::uint32_t Slots = 2048;
  static constexpr std::uint32_t Free = ~0U;
  std::array<std::uint32_t, Slots> Keys;
  std::array<std::uint8_t, Slots> Numbers{};
};

} // namespace fastcontour

#endif
