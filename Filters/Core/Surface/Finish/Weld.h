// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Weld_h
#define fastcontour_Weld_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// A point that may stand where another does.
struct WeldCandidate
{
  Id Point;
  Id CutId;     // points of different isovalues never merge
  double Reach; // how far its twin in a linear cell may lie; 0 but for the pieces of a split cell
};

/**
 * Merges candidates that coincide but for rounding, and each that has a reach with the nearest
 * within it that has none. Then drops the primitives that collapse and the points that are left
 * unused. The candidates must be in ascending order of Point.
 */
void Weld(Surface& surface, const std::vector<WeldCandidate>& candidates, Executor& executor);

} // namespace fastcontour

#endif
