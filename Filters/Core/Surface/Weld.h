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
  double Reach; // 0 for a point that the kernel made; see HostFragment
};

/**
 * Merges candidates that coincide but for rounding, and each of the host's with the nearest of the
 * kernel's within its reach. Then drops the primitives that collapse and the points that are left
 * unused. The candidates must be in ascending order of Point.
 */
void Weld(Surface& surface, const std::vector<WeldCandidate>& candidates, Executor& executor);

} // namespace fastcontour

#endif
