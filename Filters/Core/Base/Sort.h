// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Sort_h
#define fastcontour_Sort_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"

#include <algorithm>
#include <hwy/contrib/sort/vqsort.h>
#include <vector>

/**
 * @file
 * Sorts 64-bit numbers: on one thread with SIMD, or on all threads by first splitting them into
 * buckets.
 */

namespace fastcontour
{

/// Sorts 64-bit numbers, none of them NaN, in ascending order. It uses SIMD if there are enough.
template <typename T>
void SortNumbers(T* numbers, std::size_t count)
{
  if (count < 512)
  {
    std::sort(numbers, numbers + count);
    return;
  }
#if defined(HWY_MAJOR) && HWY_MAJOR * 100 + HWY_MINOR >= 101 // Sorter would link every type's sort
  hwy::VQSort(numbers, count, hwy::SortAscending());
#else
  hwy::Sorter()(numbers, count, hwy::SortAscending());
#endif
}

template <typename T>
void SortNumbers(std::vector<T>& numbers)
{
  SortNumbers(numbers.data(), numbers.size());
}

/**
 * Puts `count` 64-bit keys in the order of `bucketOf(key)`, which must be below `buckets` and
 * should spread them evenly. Returns where each bucket starts, and then where the last one ends. If
 * there are too few keys for more than one task, they stay as they are, as one bucket.
 */
template <typename BucketOf>
std::vector<Id> GroupKeys(
  Buffer& keys, Id count, Id buckets, BucketOf&& bucketOf, Executor& executor)
{
  const Id grain = std::max(2 * LightGrain, CeilDiv(count, 256));
  auto* from = keys.As<std::uint64_t>();
  if (count <= grain)
  {
    return { 0, count };
  }
  const Id tasks = CeilDiv(count, grain);
  std::vector<Id> places(tasks * buckets);
  executor.ForRanges(count, grain,
    [&](Id begin, Id end)
    {
      Id* own = &places[begin / grain * buckets];
      std::for_each(from + begin, from + end, [&](auto key) { ++own[bucketOf(key)]; });
    });
  std::vector<Id> starts(buckets + 1);
  for (Id bucket = 0, next = 0; bucket < buckets; starts[++bucket] = next)
  {
    for (Id task = 0; task < tasks; ++task)
    {
      next += std::exchange(places[task * buckets + bucket], next);
    }
  }
  Buffer sorted = Buffer::Of<std::uint64_t>(count);
  auto* to = sorted.As<std::uint64_t>();
  executor.ForRanges(count, grain,
    [&](Id begin, Id end)
    {
      Id* own = &places[begin / grain * buckets];
      std::for_each(from + begin, from + end, [&](auto key) { to[own[bucketOf(key)]++] = key; });
    });
  keys = std::move(sorted);
  return starts;
}

/// Sorts `count` 64-bit keys on all threads, a bucket to a task. `bucketOf(key)` must be below
/// `buckets`, should spread the keys evenly, and must never fall as the key rises.
template <typename BucketOf>
void SortKeys(Buffer& keys, Id count, Id buckets, BucketOf&& bucketOf, Executor& executor)
{
  const std::vector<Id> starts = GroupKeys(keys, count, buckets, bucketOf, executor);
  executor.For(Size(starts) - 1,
    [&](Id b) { SortNumbers(keys.As<std::uint64_t>() + starts[b], starts[b + 1] - starts[b]); });
}

} // namespace fastcontour

#endif
