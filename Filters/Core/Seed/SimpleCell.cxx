// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/SimpleCell.h"

#include <array>

namespace fastcontour
{
namespace
{

// In octal, a digit is a row along x, and three digits are a slice.
constexpr Neighbourhood All = 0777777777;
constexpr Neighbourhood Middle = 0000020000;
constexpr Neighbourhood CubeFaces = 0020252020;
constexpr Neighbourhood Corners = 0505000505;
constexpr std::array<Neighbourhood, 3> NotFirst{ 0666666666, 0770770770, 0777777000 };
constexpr std::array<int, 3> Shifts{ 1, 3, 9 };

/// Returns the cells together with their neighbours on both sides along an axis.
Neighbourhood GrowAlong(Neighbourhood cells, int axis)
{
  return cells | ((cells << Shifts[axis]) & NotFirst[axis]) |
    ((cells & NotFirst[axis]) >> Shifts[axis]);
}

/// Returns whether `targets` is not empty, and lies in one component of `domain`. `grow` adds the
/// neighbours of a set, and so defines what is connected.
template <typename Grow>
bool AreJoined(Neighbourhood targets, Neighbourhood domain, Grow&& grow)
{
  Neighbourhood reached = targets & (0 - targets);
  for (Neighbourhood before = 0; reached != before;)
  {
    before = reached;
    reached = grow(reached) & domain;
  }
  return targets != 0 && (targets & ~reached) == 0;
}

} // namespace

bool IsSimpleCell(Neighbourhood cells)
{
  const Neighbourhood neighbours = cells & ~Middle;
  const Neighbourhood gaps = All & ~cells & ~Middle & ~Corners;
  return AreJoined(neighbours, neighbours,
           [](Neighbourhood n) { return GrowAlong(GrowAlong(GrowAlong(n, 0), 1), 2); }) &&
    AreJoined(gaps & CubeFaces, gaps,
      [](Neighbourhood n) { return GrowAlong(n, 0) | GrowAlong(n, 1) | GrowAlong(n, 2); });
}

bool HasLooseEdge(Neighbourhood cells)
{
  const Neighbourhood faces = cells & CubeFaces;
  const Neighbourhood joined = GrowAlong(faces, 0) | GrowAlong(faces, 1) | GrowAlong(faces, 2);
  return (cells & ~Middle & ~Corners & ~joined) != 0;
}

} // namespace fastcontour
