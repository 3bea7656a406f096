// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Sort_h
#define fastcontour_Sort_h

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <vector>

namespace fastcontour
{

/// Sorts 32- or 64-bit numbers, none of them NaN, with SIMD where there are enough to gain.
template <typename T>
void SortNumbers(std::vector<T>& numbers)
{
  if (numbers.size() < 512)
  {
    std::sort(numbers.begin(), numbers.end());
    return;
  }
  hwy::Sorter()(numbers.data(), numbers.size(), hwy::SortAscending());
}

} // namespace fastcontour

#endif
