// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ValueSet_h
#define fastcontour_ValueSet_h

#include "Core/Grid/Field/Interval.h"

namespace fastcontour
{

/**
 * A set of isovalues, held as a few disjoint intervals (Min, Max] in ascending order. Where an
 * exact result would take too many intervals, it is a larger set. Range propagation uses it for the
 * isovalues that a cell is responsible for.
 */
class ValueSet
{
public:
  bool IsEmpty() const { return this->Count == 0; }

  const Interval* begin() const { return this->Intervals.data(); }
  const Interval* end() const { return this->Intervals.data() + this->Count; }

  /// Returns the smallest interval that holds the set, which must not be empty.
  Interval Hull() const { return { this->Intervals[0].Min, this->Intervals[this->Count - 1].Max }; }

  /// Adds an interval, merged with those that it touches. If there is no room for it, a
  /// neighbouring interval grows to hold it.
  void Add(Interval values)
  {
    if (!values.CanBeCut())
    {
      return;
    }
    int first = 0;
    while (first < this->Count && this->Intervals[first].Max < values.Min)
    {
      ++first;
    }
    int last = first;
    for (; last < this->Count && this->Intervals[last].Min <= values.Max; ++last)
    {
      values.Grow(this->Intervals[last]);
    }
    if (first == last && this->Count == Capacity)
    {
      this->Intervals[std::min(first, Capacity - 1)].Grow(values);
      return;
    }
    const std::array<Interval, Capacity> old = this->Intervals;
    this->Intervals[first] = values;
    const int count = std::exchange(this->Count, first + 1);
    for (; last < count; ++last)
    {
      this->Intervals[this->Count++] = old[last];
    }
  }

  /// Adds all of `other`, and empties it.
  void MoveFrom(ValueSet& other)
  {
    for (const Interval& interval : other)
    {
      this->Add(interval);
    }
    other.Count = 0;
  }

  /// Adds the part of `values` that is not in `except`.
  void AddExcept(const Interval& values, const Interval& except)
  {
    if (!except.CanBeCut())
    {
      this->Add(values);
      return;
    }
    this->Add({ values.Min, std::min(values.Max, except.Min) });
    this->Add({ std::max(values.Min, except.Max), values.Max });
  }

  /// Moves the values that lie in `range` out of this set, and returns them.
  ValueSet Take(const Interval& range)
  {
    ValueSet taken;
    ValueSet rest;
    for (const Interval& interval : *this)
    {
      taken.Add(Intersection(interval, range));
      rest.AddExcept(interval, range);
    }
    *this = rest;
    return taken;
  }

private:
  static constexpr int Capacity = 3;

  std::array<Interval, Capacity> Intervals;
  int Count = 0;
};

} // namespace fastcontour

#endif
