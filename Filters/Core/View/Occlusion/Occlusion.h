// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Occlusion_h
#define fastcontour_Occlusion_h

#include "Core/View/Occlusion/FrontToBack.h"
#include "Core/View/Screen/Visible.h"

/**
 * @file
 * Declares the two methods that find visible cells by occlusion culling: SAGE and WISE, from
 * chapter 6 of Livnat's dissertation (see KdTree).
 */

namespace fastcontour
{

struct OcclusionSettings
{
  bool Wise = false;     // whether to use WISE in place of SAGE
  bool Simplify = false; // whether subpixel cells give one point for each pixel, and no triangles
};

/**
 * Returns the cells of a volume that nearer surface does not hide.
 *
 * The octree is walked from front to back. Each cell that shows covers its triangles' pixels in a
 * mask, and a node whose pixels are all covered is passed over. The screen is cut into windows,
 * each with a mask and a parallel task of its own.
 */
Visible FindUnoccluded(
  const ViewedVolume& volume, const OcclusionSettings& settings, Executor& executor);

} // namespace fastcontour

#endif
