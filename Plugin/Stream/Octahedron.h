// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Octahedron_h
#define fastcontour_Octahedron_h

#include "Core/Base/Vec3.h"

namespace fastcontour
{

/// A direction as two whole numbers, on an octahedron that is unfolded about one of its poles.
class Octahedron
{
public:
  using Spot = std::array<int, 2>; // from 0 to 254

  /// Both poles have the same directions to choose from. Near its pole, near ones get near spots.
  explicit Octahedron(bool isUp)
    : Pole(isUp ? 1 : -1)
  {
  }

  Spot Pack(const Vec3& direction) const
  {
    const double sum = std::abs(direction[0]) + std::abs(direction[1]) + std::abs(direction[2]);
    const auto round = [&](int a)
    {
      return sum > 0 && std::isfinite(sum)
        ? static_cast<int>(std::lround(Steps * direction[a] / sum))
        : 0;
    };
    const Spot spot{ round(0), round(1) };
    const Spot at = this->Pole * direction[2] < 0 ? Fold(spot) : spot;
    return { at[0] + Steps, at[1] + Steps };
  }

  Vec3 Unpack(const Spot& packed) const
  {
    const Spot at{ packed[0] - Steps, packed[1] - Steps };
    const int z = Steps - std::abs(at[0]) - std::abs(at[1]);
    const Spot spot = z < 0 ? Fold(at) : at;
    Vec3 direction{ 1.0 * spot[0], 1.0 * spot[1], this->Pole * z };
    Normalize(direction);
    return direction;
  }

private:
  static constexpr int Steps = 127;

  /// The far half outwards, or back.
  static Spot Fold(const Spot& at)
  {
    return { (at[0] < 0 ? -1 : 1) * (Steps - std::abs(at[1])),
      (at[1] < 0 ? -1 : 1) * (Steps - std::abs(at[0])) };
  }

  double Pole;
};

} // namespace fastcontour

#endif
