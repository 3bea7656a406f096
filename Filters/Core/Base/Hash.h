// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Hash_h
#define fastcontour_Hash_h

#include "Core/Base/Executor.h"

namespace fastcontour
{

/// XXH3 of the bytes; past 4 MiB, XXH3 of the XXH3s of each 4 MiB, so that threads can share it.
std::uint64_t HashBytes(const void* bytes, Id count, Executor& executor);

/// Spreads a number over all 64 bits. The sum of those of a set's members names the set.
constexpr std::uint64_t Scatter(std::uint64_t number)
{
  number = number * 0x9E3779B97F4A7C15 + 0x632BE59BD9B4E019;
  number = (number ^ number >> 32) * 0xD6E8FEB86659FD93;
  return number ^ number >> 32;
}

/**
 * For an edge between two scattered numbers. Its reverse has the negative, so the sum over some
 * edges is 0 only if each is run along as often in one direction as in the other.
 */
constexpr std::uint64_t NameOfEdge(std::uint64_t from, std::uint64_t to)
{
  return (from >> 32) * (to & UINT32_MAX) - (to >> 32) * (from & UINT32_MAX);
}

} // namespace fastcontour

#endif
