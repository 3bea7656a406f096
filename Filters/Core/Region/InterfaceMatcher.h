// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_InterfaceMatcher_h
#define fastcontour_InterfaceMatcher_h

#include "Core/Base/Ranks.h"
#include "Core/Base/Vec3.h"

namespace fastcontour
{

/// A point or a facet of one part of the input, which another part may have too.
struct InterfacePoint
{
  Vec3 Position;
  std::uint64_t Key; // twins have the same
  Id Side;           // and the opposite of this
  Id Item;           // for the caller
  Id Region;
  Id Part = 0; // among those of all ranks
};

/// The marks of one block on one rank.
struct PartInterface
{
  std::uint64_t JoinGroup = 0; // only parts of one family meet
  bool HasFloats = false;      // whether the positions were rounded to those
  std::vector<InterfacePoint> Points;
};

/**
 * Finds the marks that stand at one place in different parts. Every rank gets the same.
 *
 * The ranks exchange a box for each part, and then only the marks that lie in another part's box.
 */
struct InterfaceMatcher
{
  InterfaceMatcher(std::vector<PartInterface> parts, Ranks& ranks, Executor& executor);

  std::vector<InterfacePoint> Points; // those that have a twin
  std::vector<Id> Firsts;             // for each: the first of Points that it is one with
  Id FirstOwnPart = 0;
};

} // namespace fastcontour

#endif
