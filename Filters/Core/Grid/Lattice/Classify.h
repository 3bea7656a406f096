// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Classify_h
#define fastcontour_Classify_h

#include "Core/Grid/Lattice/Tiles.h"

#include <cstring>

/**
 * @file
 * Compares the samples of one tile with an isovalue, to find the cells that its surface crosses.
 */

namespace fastcontour
{

/// A GroupBits with spare rows, so that the rows at y + 1 and z + 1 of any row can be read.
using PaddedBits = std::array<std::uint16_t, 256 + 32>;

/// How the samples of one tile compare with an isovalue, with a bit for each place (see Tiles.h).
/// Bits past the tile's samples mean nothing.
struct SampleBits
{
  PaddedBits Inside; // at or above the isovalue
  PaddedBits Ties;   // equal to the isovalue; these are inside too
  PaddedBits Holes;  // NaN or infinite
  GroupBits Crossed; // the cells that are chosen and present, and have corners on both sides
};

/**
 * Sets `bits` by comparing the corners of `cells` with `value`, with SIMD. The cells must lie in
 * one tile and start at its origin.
 *
 * `mask` chooses the cells that may count as crossed; null chooses all. In 2D and 1D the one slice
 * or row is repeated, so callers can treat every cell as a cube.
 */
void Classify(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask, double value,
  SampleBits& bits);

/// Returns the bits at the eight corners of the cell at `place`, with x fastest.
inline unsigned CornerBits(const PaddedBits& bits, int place)
{
  std::uint32_t lower = 0;
  std::uint32_t upper = 0;
  std::memcpy(&lower, &bits[place >> 4], 4);
  std::memcpy(&upper, &bits[(place >> 4) + 16], 4);
  const std::uint64_t rows = (lower | std::uint64_t{ upper } << 32) >> (place & 15);
  // The product brings two bits of each row together in the top byte.
  return ((rows & 0x0003000300030003) * 0x0100040010004000) >> 56;
}

} // namespace fastcontour

#endif
