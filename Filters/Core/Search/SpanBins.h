// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpanBins_h
#define fastcontour_SpanBins_h

#include "Core/Search/SpanSearch.h"

namespace fastcontour
{

/**
 * The lattice over span space of Shen, Hansen, Livnat and Johnson, "Isosurfacing in Span Space
 * with Utmost Efficiency (ISSUE)", IEEE Visualization 1996, section 3.
 *
 * Dividing points cut both axes into bins of equal population. A span's column is the bin of its
 * Min, and its row the bin of its Max. For an isovalue in bin p, the elements left of and above
 * (p, p) are collected whole, row p and column p take a binary search each, and only the element
 * (p, p) needs a search on both ends.
 */
class SpanBins : public SpanSearch
{
public:
  SpanBins(std::vector<Span> spans, Executor& executor);

  void Find(double value, std::vector<Id>& items) const override;
  std::size_t MemorySize() const override;

private:
  /// An element off the diagonal that is not empty. Its items end at End in Items.
  struct Element
  {
    int Column;
    Id End;
  };

  /// Where the parts of one bin start. They end where the next bin's start.
  struct Bin
  {
    Id Elements = 0;
    Id Row = 0; // in Items and in Rows
    Id Column = 0;
    Id Diagonal = 0;
  };

  std::vector<double> Dividers;
  std::vector<Bin> Bins;
  std::vector<Element> Elements; // row by row
  std::vector<Id> Items;         // element by element
  SortedEnds Rows;               // by Max
  SortedEnds Columns;            // by Min
  std::vector<Span> Diagonal;    // a kd-tree for each bin
};

/// At most `bins` - 1 ascending values that cut the ends of `spans` into bins of equal population.
std::vector<double> DividingPoints(const std::vector<Span>& spans, Id bins);

inline int BinOf(const std::vector<double>& dividers, double value)
{
  return static_cast<int>(
    std::upper_bound(dividers.begin(), dividers.end(), value) - dividers.begin());
}

} // namespace fastcontour

#endif
