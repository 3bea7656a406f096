// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Weld_h
#define fastcontour_Weld_h

#include "Core/Surface/Surface.h"

/**
 * @file
 * Merges points of a surface by their positions. The kernels share most points by id, so they list
 * as candidates only those for which ids cannot tell.
 */

namespace fastcontour
{

/// Names a point that may coincide with another.
struct WeldCandidate
{
  Id Point;
  Id CutId; // points of different isovalues never merge

  /// For a point of a general cell, how far away the matching point of a linear cell may lie. It is
  /// 0 for all other points.
  double Reach;
};

/**
 * Merges candidates that coincide but for rounding. A candidate with a Reach also merges with the
 * nearest candidate within that distance that has no Reach. The primitives that collapse and the
 * points that are left unused are then dropped. The candidates must be in ascending order of Point.
 */
void Weld(Surface& surface, const std::vector<WeldCandidate>& candidates, Executor& executor);

} // namespace fastcontour

#endif
