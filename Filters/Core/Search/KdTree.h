// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_KdTree_h
#define fastcontour_KdTree_h

#include "Core/Search/SpanSearch.h"

namespace fastcontour
{

/**
 * The pointerless kd-tree of NOISE: Livnat, "NOISE, WISE and SAGE: Algorithms for Rapid
 * Isosurface Generation", dissertation, University of Utah, 1999, chapter 4.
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

  /// Neighbourhood search (section 4.5): appends the items that `value` cuts and `other` does not.
  void FindExcept(double value, double other, std::vector<Id>& items) const;
  Id CountExcept(double value, double other) const;

  ///@{
  /// The same tree in an array that something else owns.
  static void Arrange(Range<Span> nodes);
  static void FindIn(Range<const Span> nodes, double value, std::vector<Id>& items);
  ///@}

private:
  Range<const Span> All() const
  {
    return { this->Nodes.data(), this->Nodes.data() + this->Nodes.size() };
  }

  std::vector<Span> Nodes;
};

} // namespace fastcontour

#endif
