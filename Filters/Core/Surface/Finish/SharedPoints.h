// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SharedPoints_h
#define fastcontour_SharedPoints_h

#include "Core/Base/Ranks.h"

#include <array>

namespace fastcontour
{

/**
 * Lists the points that the parts of a surface share, on this rank or across ranks, and adds up
 * numbers over the copies of each. A sum over a point's triangles so becomes that of the whole.
 */
struct SharedPoints
{
  using Numbers = std::array<double, 8>;

  /// One part's copy of a shared point.
  struct Copy
  {
    Id Part;
    Id Point; // -1 if an edit has removed it
    Id Set;   // a number that all copies of the point have, on every rank
  };

  /// Replaces the numbers of each of Own by their sum over all copies of its point. Every rank must
  /// call it.
  void Sum(std::vector<Numbers>& numbers) const
  {
    const std::vector<Numbers> all = this->Exchange.Share(numbers).All;
    std::vector<Numbers> sums(this->Sets.size());
    for (Id i = 0; i < Size(all); ++i)
    {
      Numbers& sum = sums[this->Sets[i]];
      std::transform(sum.begin(), sum.end(), all[i].begin(), sum.begin(), std::plus<>());
    }
    std::transform(this->Own.begin(), this->Own.end(), numbers.begin(),
      [&](const Copy& copy) { return sums[copy.Set]; });
  }

  Ranks& Exchange;
  std::vector<Copy> Own; // those of this rank
  std::vector<Id> Sets;  // that of each copy on all ranks, in their order; each is below its size
};

} // namespace fastcontour

#endif
