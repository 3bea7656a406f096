// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellCounts_h
#define fastcontour_CellCounts_h

#include "Core/Grid/Grid.h"

namespace fastcontour
{

/**
 * Count mode: how many cells an isovalue cuts, and how many lie wholly below it.
 *
 * A cell is cut if its Min is below the isovalue and its Max is not, so both answers follow from
 * how many cells have each end below it: two binary searches, whatever the surface's size.
 * Missing cells count for nothing.
 */
class CellCounts
{
public:
  CellCounts(const Grid& grid, Executor& executor);

  Id Active(double value) const { return this->Mins.Below(value) - this->Maxs.Below(value); }
  Id Below(double value) const { return this->Maxs.Below(value); }

  /// The values of all the cells.
  Interval Extent() const;

  std::size_t MemorySize() const { return Bytes(this->Mins.Steps, this->Maxs.Steps); }

private:
  struct Step
  {
    double Value;
    Id Cells;
  };

  /// Each distinct value, with the number of cells that have it or a lower one.
  struct Distribution
  {
    std::vector<Step> Steps;

    Id Below(double value) const;
  };

  static std::vector<Step> Tally(const std::vector<Span>& spans, double Interval::*end);
  static Distribution Accumulate(std::vector<std::vector<Step>> tallies, Executor& executor);

  Distribution Mins;
  Distribution Maxs;
};

} // namespace fastcontour

#endif
