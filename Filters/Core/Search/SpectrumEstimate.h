// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpectrumEstimate_h
#define fastcontour_SpectrumEstimate_h

#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Grid.h"

namespace fastcontour
{

/// Estimates how many cells each of some evenly spaced isovalues cuts, from a sample of the cells.
/// Unlike CellCounts it sorts nothing and keeps nothing, so it is quick enough for a user
/// interface.
class SpectrumEstimate
{
public:
  /// Starts with no cells, for `count` isovalues that include both ends of `range`.
  SpectrumEstimate(const Interval& range, Id count);

  /// Adds a grid's cells, of which it reads about the fraction `share`; from 1 on, it reads all.
  void Add(const Grid& grid, double share);

  /// Returns the estimate for each isovalue.
  std::vector<double> ActiveCells() const;

private:
  /// Returns how many of the isovalues are not above `value`.
  Id CountUpTo(double value) const;

  Interval Values;
  std::vector<double> Changes; // of the estimate, from the isovalue before; it has one to spare
};

} // namespace fastcontour

#endif
