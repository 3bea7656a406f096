// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayGrid_h
#define fastcontour_RayGrid_h

#include "Core/View/Screen/CoverageMask.h"

namespace fastcontour
{

/**
 * One of a series of ever finer grids of rays through a rectangle's pixels.
 *
 * The series fixes the order in which rays are cast, so that any number of them is spread evenly.
 * The middle pixel comes first. Each later grid has half the spacing of the one before, and numbers
 * its rays row by row, leaving out those that a coarser grid has numbered.
 */
class RayGrid
{
public:
  /// Returns the series of grids over `area`, coarsest first. An empty area has none.
  static std::vector<RayGrid> Over(const Rect& area);

  /// Returns a view from the same eye as `camera`, with one pixel for each ray of this grid.
  View ViewOf(const View& camera) const;

  /// Returns the number of the ray at (x, y), or of the next ray if a coarser grid has that one.
  Id NumberAt(int x, int y) const;

  /**
   * Covers every pixel of the mask but those of this grid's rays from number `begin` up to `end`.
   * `window` is the rectangle of this grid that the mask stands for.
   */
  void OpenOnly(Id begin, Id end, const Rect& window, CoverageMask& mask) const;

  ///@{
  /// This grid's rays have the numbers from First up to End.
  Id First() const { return this->FirstRay; }
  Id End() const { return this->NumberAt(0, this->Size[1]); }
  ///@}

  std::array<int, 2> Size{}; // columns and rows, counting the rays that coarser grids have

private:
  int Spacing = 1;            // in the screen's pixels
  std::array<int, 2> Start{}; // the screen's pixel for the ray at (0, 0)

  /// Whether the coarser grid has the even (0) or odd (1) columns, and rows; -1 if there is none.
  std::array<int, 2> Parity{};

  Id FirstRay = 0;
};

} // namespace fastcontour

#endif
