// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Extrema_h
#define fastcontour_Extrema_h

#include "Core/Grid/Field/Field.h"

namespace fastcontour
{

/**
 * Returns whether the extrema skeleton must reach `point`: whether it is the greatest (`sign` 1) or
 * the least (`sign` -1) of the points that share a present cell with it.
 *
 * Among equal values the higher id counts as more extreme, so every plateau that is a peak or a pit
 * has such a point. A short walk over the plateau rules out most of the false extrema that this
 * would leave on its ragged edge.
 *
 * `anyNeighbour(point, test)` returns whether `test(neighbour)` holds for some neighbour.
 */
template <typename AnyNeighbour>
bool IsExtremum(const Field& values, Id point, double sign, AnyNeighbour&& anyNeighbour)
{
  const double height = sign * values.At(point);
  std::array<Id, 64> plateau;
  plateau[0] = point;
  Id* end = plateau.data() + 1;
  const auto outranks = [&](Id other)
  {
    const double otherHeight = sign * values.At(other);
    if (otherHeight == height && other < point && end != plateau.data() + plateau.size() &&
      std::find(plateau.data(), end, other) == end)
    {
      *end++ = other;
    }
    return otherHeight > height || (otherHeight == height && other > point);
  };
  for (const Id* member = plateau.data(); member != end; ++member)
  {
    if (anyNeighbour(*member, outranks))
    {
      return false;
    }
  }
  return true;
}

} // namespace fastcontour

#endif
