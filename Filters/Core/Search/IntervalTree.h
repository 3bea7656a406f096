// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IntervalTree_h
#define fastcontour_IntervalTree_h

#include "Core/Search/SpanSearch.h"

namespace fastcontour
{

/**
 * The interval tree, in the form that Cignoni and others gave it for isosurfaces: see section
 * 3.2.2.3 of Livnat's dissertation (see KdTree).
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
    Id Begin, End; // in ByMin and ByMax
    Id Below, Above;
  };

  /// Arranges spans [begin, end) as below, cut and above. Returns their node, or -1.
  Id AddSubtree(std::vector<Span>& spans, Id begin, Id end, Executor& executor);

  std::vector<Node> Nodes; // the root first
  SortedEnds ByMin;
  SortedEnds ByMax;
};

} // namespace fastcontour

#endif
