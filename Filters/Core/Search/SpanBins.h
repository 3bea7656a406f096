// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpanBins_h
#define fastcontour_SpanBins_h

#include "Core/Search/SpanSearch.h"

/**
 * @file
 * Searches span space by dividing it into bins, which is the method of ISSUE. The functions that
 * choose the bins also serve to distribute cells among ranks.
 */

namespace fastcontour
{

/**
 * Searches spans with the lattice of Shen, Hansen, Livnat and Johnson, "Isosurfacing in Span Space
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

  /// Where the data of one bin starts in each array. It ends where the next bin's starts.
  struct Bin
  {
    Id Elements = 0; // in Elements
    Id Row = 0;      // in Items and in Rows
    Id Column = 0;   // in Columns
    Id Diagonal = 0; // in Diagonal
  };

  std::vector<double> Dividers;
  std::vector<Bin> Bins;
  std::vector<Element> Elements; // row by row
  std::vector<Id> Items;         // element by element
  SortedEnds Rows;               // each row's spans off the diagonal, sorted by Max
  SortedEnds Columns;            // each column's spans off the diagonal, sorted by Min
  std::vector<Span> Diagonal;    // a kd-tree for each element on the diagonal
};

/// Returns at most `bins` - 1 ascending values that divide the ends of `spans` into bins of about
/// equal population.
std::vector<double> DividingPoints(const std::vector<Span>& spans, Id bins);

/// Returns the bin that `value` falls in: the number of dividing points at or below it.
inline int BinOf(const std::vector<double>& dividers, double value)
{
  return static_cast<int>(
    std::upper_bound(dividers.begin(), dividers.end(), value) - dividers.begin());
}

} // namespace fastcontour

#endif
