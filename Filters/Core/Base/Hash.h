// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Hash_h
#define fastcontour_Hash_h

#include "Core/Base/Executor.h"

/**
 * @file
 * Hashes arrays, for fingerprints and checksums. Also hashes numbers and directed edges in ways
 * that can be summed, so that a set has the same hash in any order.
 */

namespace fastcontour
{

/// Returns the XXH3 hash of `count` bytes. Past 4 MiB, it returns the XXH3 of the XXH3s of each 4
/// MiB, so that threads can share the work.
std::uint64_t HashBytes(const void* bytes, Id count, Executor& executor);

/// Returns a hash that spreads `number` over all 64 bits. The sum of these hashes over the members
/// of a set serves as a hash of the set.
constexpr std::uint64_t HashNumber(std::uint64_t number)
{
  number = number * 0x9E3779B97F4A7C15 + 0x632BE59BD9B4E019;
  number = (number ^ number >> 32) * 0xD6E8FEB86659FD93;
  return number ^ number >> 32;
}

/**
 * Returns a hash of the directed edge between two points, each given by a result of HashNumber. The
 * reverse edge has the negative hash. So, barring a collision, the sum over some edges is 0 only if
 * each is traversed as often in one direction as in the other.
 */
constexpr std::uint64_t HashOfEdge(std::uint64_t from, std::uint64_t to)
{
  return (from >> 32) * (to & UINT32_MAX) - (to >> 32) * (from & UINT32_MAX);
}

} // namespace fastcontour

#endif
