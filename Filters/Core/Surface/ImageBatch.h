// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ImageBatch_h
#define fastcontour_ImageBatch_h

#include "Core/Base/Streaming.h"
#include "Core/Surface/TileScan.h"

namespace fastcontour
{

/// What was read from an image for some points, one array per quantity.
struct ImageBatch
{
  static constexpr int Capacity = 256;

  std::array<double, Capacity> T; // NaN at a tie, until WriteImageBatch clamps it to [0, 1]
  /// At each end of the edge and along each axis, the next sample less the previous one.
  std::array<std::array<float, Capacity>, 3> From, To;
  std::array<std::uint16_t, Capacity> Failures;
};

/**
 * Writes world positions, gradients and normals with SIMD, from point `first` on.
 *
 * Lists in Failures the points whose gradient is zero or beyond what a float holds well, for the
 * caller to redo with care, and returns how many there are.
 */
int WriteImageBatch(const Lattice& lattice, const Index3& origin, Range<const Site> sites,
  ImageBatch& batch, Id first, const OutputWriter& writer, Surface& surface);

} // namespace fastcontour

#endif
