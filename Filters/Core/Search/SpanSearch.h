// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpanSearch_h
#define fastcontour_SpanSearch_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Field/Interval.h"

#include <memory>

/**
 * @file
 * Declares what the search structures over span space have in common. In span space, each brick of
 * cells is the point (Min, Max) of its values, and an isovalue cuts those with Min < value <= Max.
 */

namespace fastcontour
{

/// The implementations of SpanSearch that a user can choose among.
enum class SearchStructure
{
  Bins, // the lattice of SpanBins
  KdTree,
  IntervalTree
};

/// Finds, among fixed spans, those that an isovalue cuts. Every structure finds the same ones.
class SpanSearch
{
public:
  virtual ~SpanSearch() = default;

  /// Appends the items with Min < value <= Max, in no particular order.
  virtual void Find(double value, std::vector<Id>& items) const = 0;

  virtual std::size_t MemorySize() const = 0;
};

/// Holds lists of spans, one after another, each sorted by the Min or the Max end. A binary search
/// then finds the items of a list that lie on one side of a value.
struct SortedEnds
{
  std::vector<double> Ends;
  std::vector<Id> Items;

  void Resize(Id count)
  {
    this->Ends.resize(count);
    this->Items.resize(count);
  }

  /// Sorts `spans` by `end`, and stores them from position `at` on.
  void Store(Range<Span> spans, double Interval::*end, Id at);

  /// Appends the items of [begin, end) whose end is below `value`.
  void FindBelow(Id begin, Id end, double value, std::vector<Id>& items) const;

  /// Appends the items of [begin, end) whose end is not below `value`.
  void FindFrom(Id begin, Id end, double value, std::vector<Id>& items) const;

  std::size_t MemorySize() const { return Bytes(this->Ends, this->Items); }

private:
  /// Returns the first position in [begin, end) whose end is not below `value`, or else `end`.
  Id Split(Id begin, Id end, double value) const;
};

} // namespace fastcontour

#endif
