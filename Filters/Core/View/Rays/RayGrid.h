// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayGrid_h
#define fastcontour_RayGrid_h

#include "Core/View/Screen/CoverageMask.h"

namespace fastcontour
{

/**
 * Numbers the rays through a rectangle's pixels: the middle one, and then grids of ever half the
 * spacing, row by row. This is one of those grids. Its rays are the pixels of its own view.
 */
class RayGrid
{
public:
  /// From the coarsest on. None for an empty area.
  static std::vector<RayGrid> Over(const Rect& area);

  View ViewOf(const View& camera) const;

  /// The number of the ray at (x, y); or of the next, if a coarser grid has that one.
  Id NumberAt(int x, int y) const;

  /// Covers all of a window's rays but those of this grid from number `begin` up to `end`.
  void OpenOnly(Id begin, Id end, const Rect& window, CoverageMask& mask) const;

  Id First() const { return this->FirstRay; }
  Id End() const { return this->NumberAt(0, this->Size[1]); }

  std::array<int, 2> Size{};

private:
  int Spacing = 1;
  std::array<int, 2> Start{};  // the screen's pixel at (0, 0)
  std::array<int, 2> Parity{}; // of the columns and rows that the coarser grid has; -1 for none
  Id FirstRay = 0;
};

} // namespace fastcontour

#endif
