// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Interval_h
#define fastcontour_Interval_h

#include "Core/Base/Types.h"

#include <algorithm>

/**
 * @file
 * Ranges of scalar values, and the test of whether an isovalue cuts one. A sample is inside if it
 * is at or above the isovalue, and otherwise outside.
 */

namespace fastcontour
{

/// The least and greatest value of some samples (see RoundDown); empty until it grows.
struct Interval
{
  double Min = HUGE_VAL;
  double Max = -HUGE_VAL;

  void Grow(double value) { this->Grow({ value, value }); }

  void Grow(const Interval& other)
  {
    this->Min = std::min(this->Min, other.Min);
    this->Max = std::max(this->Max, other.Max);
  }

  bool IsEmpty() const { return this->Min > this->Max; }

  /// Returns whether some sample is outside and some inside at that isovalue.
  bool IsCutBy(double value) const { return this->Min < value && value <= this->Max; }

  /// Returns whether there is any isovalue that cuts the interval.
  bool CanBeCut() const { return this->Min < this->Max; }
};

/// Returns the smallest interval that holds both.
inline Interval Union(Interval a, const Interval& b)
{
  a.Grow(b);
  return a;
}

inline Interval Intersection(const Interval& a, const Interval& b)
{
  return { std::max(a.Min, b.Min), std::min(a.Max, b.Max) };
}

/// A point of span space: the range of values of one item, such as a brick or a cell, and its id.
struct Span : Interval
{
  Id Item = 0;
};

} // namespace fastcontour

#endif
