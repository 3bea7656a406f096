// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Smoothing_h
#define fastcontour_Smoothing_h

#include "Core/Surface/Finish/EditedSurface.h"
#include "Core/Surface/Finish/SharedPoints.h"

/**
 * @file
 * Smooths triangles or isolines with a low-pass filter, which is a sum of Chebyshev polynomials of
 * the neighbours' mean: G. Taubin, T. Zhang and G. Golub, "Optimal Surface Smoothing as Filter
 * Design", ECCV 1996.
 *
 * Such a filter erases what is narrower than it is. So the normals are filtered too, and where they
 * cancel, as round a speck or a thin vessel, the points are left where they are. Last, each region
 * of triangles gets its volume back.
 */

namespace fastcontour
{

/**
 * Smooths the parts of some surfaces. Points on caps and on open rims stay in place, but those in
 * `shared` move as they would in the whole. `regions` has, for each point of each part, the number
 * of its region within its join group. Every rank must call it.
 */
void Smooth(std::vector<EditedSurface>& parts, const std::vector<const Id*>& regions, Id iterations,
  const SharedPoints& shared, Executor& executor);

} // namespace fastcontour

#endif
