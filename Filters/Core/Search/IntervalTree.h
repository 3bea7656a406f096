// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IntervalTree_h
#define fastcontour_IntervalTree_h

#include "Core/Search/SpanSearch.h"

namespace fastcontour
{

/**
 * Searches spans with an interval tree, in the form that Cignoni and others gave it for
 * isosurfaces: see section 3.2.2.3 of Livnat's dissertation, which KdTree cites in full.
 *
 * Each node holds the spans that its value cuts, once in order of Min and once in order of Max.
 * The spans below and above it form the two subtrees. A search follows one path from the root.
 */
class IntervalTree : public SpanSearch
{
public:
  IntervalTree(std::vector<Span> spans, Executor& executor);

  void Find(double value, std::vector<Id>& items) const override;
  std::size_t MemorySize() const override;

private:
  struct Node
  {
    double Value;
    Id Begin, End;   // where the spans that Value cuts lie, in ByMin and in ByMax
    Id Below, Above; // the roots of the subtrees, or -1
  };

  /// Builds the subtree of the spans in [begin, end), and arranges them as those below its root's
  /// value, those that it cuts, and those above. Returns the root, or -1 if there are no spans.
  Id AddSubtree(std::vector<Span>& spans, Id begin, Id end, Executor& executor);

  std::vector<Node> Nodes; // the root first
  SortedEnds ByMin;
  SortedEnds ByMax;
};

} // namespace fastcontour

#endif
