// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ShearWarp_h
#define fastcontour_ShearWarp_h

#include "Core/View/Screen/Scene.h"

namespace fastcontour
{

/**
 * The shear half of the shear-warp factorisation (Livnat's section 6.2.3): the view from the same
 * eye onto a slice of the volume. What hides what is the same there, so no warp is needed.
 */
struct ShearedView
{
  /**
   * None if the eye lies between the slices, or the slice is seen so obliquely that it would take
   * far more pixels than the screen.
   */
  static std::optional<ShearedView> Of(const Scene& scene, const Rect& screen);

  /// The pixels of one row that the screen shows, or nearly: from the first up to the second.
  std::array<int, 2> OnScreen(int y) const;

  View Camera;
  std::array<Vec3, 4> Borders; // (x, y, 1) is on the screen if its product with each is positive

  /// Pixels to one of the screen's, at least. Their centres are not the screen's, so a gap that
  /// shows on the screen must be wide enough to hold one of them. Small cells leave narrow gaps.
  double Oversampling;
};

} // namespace fastcontour

#endif
