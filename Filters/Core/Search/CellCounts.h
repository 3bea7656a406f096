// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellCounts_h
#define fastcontour_CellCounts_h

#include "Core/Grid/Grid.h"

namespace fastcontour
{

/**
 * Counts the cells that an isovalue cuts, and those that lie wholly below it, without visiting
 * them. This is span space's "count mode".
 *
 * A cell is cut if its Min is below the isovalue and its Max is not, so both answers follow from
 * how many cells have each end below it: two binary searches, whatever the surface's size.
 * Missing cells count for nothing.
 */
class CellCounts
{
public:
  CellCounts(const Grid& grid, Executor& executor);

  /// Returns how many cells `value` cuts.
  Id Active(double value) const { return this->Mins.Below(value) - this->Maxs.Below(value); }

  /// Returns how many cells lie wholly below `value`.
  Id Below(double value) const { return this->Maxs.Below(value); }

  /// Returns the least and the greatest value of all the cells; an empty interval if there are
  /// none.
  Interval Extent() const;

  std::size_t MemorySize() const { return Bytes(this->Mins.Steps, this->Maxs.Steps); }

private:
  /// A value, with a number of cells.
  struct Step
  {
    double Value;
    Id Cells;
  };

  /// A cumulative histogram of one end of the cells' spans. It lists each distinct value in
  /// ascending order, with the number of cells that have it or a lower one.
  struct Distribution
  {
    std::vector<Step> Steps;

    /// Returns how many cells have their end below `value`.
    Id Below(double value) const;
  };

  /// Returns each distinct value of one end of the spans, ascending, with how many spans have it.
  static std::vector<Step> CountEnds(const std::vector<Span>& spans, double Interval::*end);

  /// Merges some results of CountEnds, and turns their counts into running totals.
  static Distribution Accumulate(std::vector<std::vector<Step>> histograms, Executor& executor);

  Distribution Mins;
  Distribution Maxs;
};

} // namespace fastcontour

#endif
