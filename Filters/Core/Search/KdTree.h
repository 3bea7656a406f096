// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_KdTree_h
#define fastcontour_KdTree_h

#include "Core/Search/SpanSearch.h"

namespace fastcontour
{

/**
 * Searches spans with the pointerless kd-tree of NOISE: Livnat, "NOISE, WISE and SAGE: Algorithms
 * for Rapid Isosurface Generation", dissertation, University of Utah, 1999, chapter 4.
 *
 * The tree is an array with the root in the middle and a subtree on each side. Levels split on
 * Min and Max in turn. A search remembers which of its conditions a subtree is known to meet,
 * and collects the subtree whole once all are.
 */
class KdTree : public SpanSearch
{
public:
  KdTree(std::vector<Span> spans, Executor& executor);

  void Find(double value, std::vector<Id>& items) const override;
  std::size_t MemorySize() const override { return Bytes(this->Nodes); }

  /// Appends the items that `value` cuts and `other` does not, for the neighbourhood search of
  /// section 4.5.
  void FindExcept(double value, double other, std::vector<Id>& items) const;

  /// Returns how many items `value` cuts and `other` does not, without listing them.
  Id CountExcept(double value, double other) const;

  /// Reorders some spans, which the caller owns, into a kd-tree.
  static void Arrange(Range<Span> nodes);

  /// Appends the items that `value` cuts among `nodes`, which Arrange has ordered.
  static void FindIn(Range<const Span> nodes, double value, std::vector<Id>& items);

private:
  Range<const Span> All() const
  {
    return { this->Nodes.data(), this->Nodes.data() + this->Nodes.size() };
  }

  std::vector<Span> Nodes;
};

} // namespace fastcontour

#endif
