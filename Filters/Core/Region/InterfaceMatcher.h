// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_InterfaceMatcher_h
#define fastcontour_InterfaceMatcher_h

#include "Core/Base/Ranks.h"
#include "Core/Base/Vec3.h"

/**
 * @file
 * Finds where the parts of the input meet, on one rank or across ranks. Each part lists the points
 * or facets that it may share, and those are matched by position, to within rounding.
 */

namespace fastcontour
{

/// A point of one part, or the centre of one of its facets, which another part may have too.
struct InterfacePoint
{
  Vec3 Position;
  std::uint64_t Key; // matching points have the same key
  Id Side;           // matching points have opposite sides: 1 and -1, or both 0
  Id Item;           // the caller's id of the point or facet
  Id Region;         // the local region that a point of a surface lies in
  Id Part = 0;       // its part, among those of all ranks; the matcher sets it
};

/// The interface points of one part, which is one block on one rank.
struct PartInterface
{
  std::uint64_t JoinGroup = 0; // only parts of the same join group are matched
  bool HasFloats = false;      // whether the positions were rounded to floats
  std::vector<InterfacePoint> Points;
};

/**
 * Finds the interface points that match one in another part. Every rank gets the same Points.
 *
 * The ranks exchange a box for each part, and then only the points that lie in another part's box.
 */
struct InterfaceMatcher
{
  /// Matches the points of this rank's `parts` with those of all parts. Every rank must call it.
  InterfaceMatcher(std::vector<PartInterface> parts, Ranks& ranks, Executor& executor);

  std::vector<InterfacePoint> Points; // the points of all ranks that have a match
  std::vector<Id> Firsts; // for each of Points, the position of the first in its matching set
  Id FirstOwnPart = 0;    // the number of this rank's first part, among those of all ranks
};

} // namespace fastcontour

#endif
