// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Classify_h
#define fastcontour_Classify_h

#include "Core/Grid/Tiles.h"

namespace fastcontour
{

/// A GroupBits with spare rows, so that the rows at y + 1 and z + 1 of any row can be read.
using PaddedBits = std::array<std::uint16_t, 256 + 32>;

/// How the samples of one tile stand to an isovalue. Bits past the tile's samples mean nothing.
struct SampleBits
{
  PaddedBits Inside;
  PaddedBits Ties;   // equal to the isovalue; these are inside too
  PaddedBits Holes;  // NaN or infinite
  GroupBits Crossed; // the cells that are chosen and present, and have corners on both sides
};

/**
 * Compares the corners of `cells`, which lie in one tile and start at its origin, with SIMD.
 *
 * `mask` chooses cells, and may be null.
 * In 2D and 1D the one slice or row is repeated, so callers can treat every cell as a cube.
 */
void Classify(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask, double value,
  SampleBits& bits);

} // namespace fastcontour

#endif
