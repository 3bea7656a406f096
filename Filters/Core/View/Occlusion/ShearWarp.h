// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ShearWarp_h
#define fastcontour_ShearWarp_h

#include "Core/View/Screen/Scene.h"

namespace fastcontour
{

/**
 * The view in which WISE culls: from the real eye, onto the middle slice of the volume.
 *
 * This is the shear half of the shear-warp factorisation (section 6.2.3 of Livnat's dissertation;
 * see KdTree). What hides what is the same there as on the screen, so no warp is needed.
 */
struct ShearedView
{
  /**
   * Returns the sheared view that takes in the pixels `screen` of the scene's camera. Returns
   * nothing if the eye lies between the slices, or if the slice is seen so obliquely that it would
   * take far more pixels than the screen.
   */
  static std::optional<ShearedView> Of(const Scene& scene, const Rect& screen);

  /**
   * Returns the pixels of row y that lie on the real screen or just beside it: from the first
   * number up to the second.
   */
  std::array<int, 2> OnScreen(int y) const;

  View Camera; // in the scene's coordinates

  /// The screen's sides. Pixel (x, y) is on it if Dot((x, y, 1), side) is positive for all four.
  std::array<Vec3, 4> Borders;

  /**
   * The least number of this view's pixels to one of the screen's, along each axis. Their centres
   * are not the screen's, so a gap that shows on the screen must be wide enough to hold one of
   * them. Small cells leave narrow gaps, and so get more.
   */
  double Oversampling;
};

} // namespace fastcontour

#endif
