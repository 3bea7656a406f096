// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ValueSet_h
#define fastcontour_ValueSet_h

#include "Core/Grid/Field/Interval.h"

namespace fastcontour
{

/**
 * A set of isovalues: a few intervals (Min, Max], apart and in order. Where an exact result would
 * take too many, it is a larger set.
 */
class ValueSet
{
public:
  bool IsEmpty() const { return this->Count == 0; }

  const Interval* begin() const { return this->Pieces.data(); }
  const Interval* end() const { return this->Pieces.data() + this->Count; }

  /// The set must not be empty.
  Interval Hull() const { return { this->Pieces[0].Min, this->Pieces[this->Count - 1].Max }; }

  void Add(Interval values)
  {
    if (!values.CanBeCut())
    {
      return;
    }
    int first = 0;
    while (first < this->Count && this->Pieces[first].Max < values.Min)
    {
      ++first;
    }
    int last = first;
    for (; last < this->Count && this->Pieces[last].Min <= values.Max; ++last)
    {
      values.Grow(this->Pieces[last]);
    }
    if (first == last && this->Count == Capacity)
    {
      this->Pieces[std::min(first, Capacity - 1)].Grow(values);
      return;
    }
    const std::array<Interval, Capacity> old = this->Pieces;
    this->Pieces[first] = values;
    const int count = std::exchange(this->Count, first + 1);
    for (; last < count; ++last)
    {
      this->Pieces[this->Count++] = old[last];
    }
  }

  /// Adds all of `other`, and empties it.
  void MoveFrom(ValueSet& other)
  {
    for (const Interval& piece : other)
    {
      this->Add(piece);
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
    for (const Interval& piece : *this)
    {
      taken.Add(Intersection(piece, range));
      rest.AddExcept(piece, range);
    }
    *this = rest;
    return taken;
  }

private:
  static constexpr int Capacity = 3;

  std::array<Interval, Capacity> Pieces;
  int Count = 0;
};

} // namespace fastcontour

#endif
