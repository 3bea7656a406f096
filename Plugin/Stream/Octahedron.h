// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Octahedron_h
#define fastcontour_Octahedron_h

#include "Core/Base/Vec3.h"

namespace fastcontour
{

/**
 * Quantises a direction to two bytes, by octahedral encoding. The direction is projected onto an
 * octahedron, which is unfolded into a square with one of its poles, +z or -z, in the middle.
 */
class Octahedron
{
public:
  /// A position in the square. Each coordinate is from 0 to 254.
  using Coords = std::array<int, 2>;

  /**
   * Puts +z in the middle if `isUp`, and otherwise -z. Either can represent the same directions.
   * Near the middle, similar directions get similar coordinates, which compress well.
   */
  explicit Octahedron(bool isUp)
    : Pole(isUp ? 1 : -1)
  {
  }

  /// Quantises a direction of any length. One that is zero or not finite becomes a pole.
  Coords Pack(const Vec3& direction) const
  {
    const double sum = std::abs(direction[0]) + std::abs(direction[1]) + std::abs(direction[2]);
    const auto round = [&](int a)
    {
      return sum > 0 && std::isfinite(sum)
        ? static_cast<int>(std::lround(Steps * direction[a] / sum))
        : 0;
    };
    const Coords coords{ round(0), round(1) };
    const Coords at = this->Pole * direction[2] < 0 ? Fold(coords) : coords;
    return { at[0] + Steps, at[1] + Steps };
  }

  /// Returns the unit vector that packed coordinates stand for.
  Vec3 Unpack(const Coords& packed) const
  {
    const Coords at{ packed[0] - Steps, packed[1] - Steps };
    const int z = Steps - std::abs(at[0]) - std::abs(at[1]);
    const Coords coords = z < 0 ? Fold(at) : at;
    Vec3 direction{ 1.0 * coords[0], 1.0 * coords[1], this->Pole * z };
    Normalize(direction);
    return direction;
  }

private:
  static constexpr int Steps = 127;

  /// Folds the far half of the octahedron out to the square's corners, or back again.
  static Coords Fold(const Coords& at)
  {
    return { (at[0] < 0 ? -1 : 1) * (Steps - std::abs(at[1])),
      (at[1] < 0 ? -1 : 1) * (Steps - std::abs(at[0])) };
  }

  double Pole; // the z of the pole in the middle: 1 or -1
};

} // namespace fastcontour

#endif
