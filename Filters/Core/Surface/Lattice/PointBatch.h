// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PointBatch_h
#define fastcontour_PointBatch_h

#include "Core/Surface/Lattice/PencilSite.h"

namespace fastcontour
{

/// Some points of one pencil, with what has been read of their samples. Each quantity has an array.
struct PointBatch
{
  static constexpr int Capacity = 256;

  /// The arrays are filled up to a multiple of this, so that loops over them need no remainder.
  static constexpr int Padding = 8;

  template <typename T>
  using Each = std::array<T, Capacity>;

  Id PaddedCount() const { return CeilDiv(this->Count, Padding) * Padding; }

  Index3 Origin; // the pencil's first sample
  Id Count;
  alignas(32) Each<PencilSite> Sites;

  /// How far along its edge each point lies, from 0 to 1.
  alignas(32) Each<double> Fractions;

  /**
   * At each end of the edge, along each axis: the next sample less the previous one. At the
   * lattice's border it is twice the one-sided difference. It is NaN beside a hidden sample.
   */
  alignas(32) std::array<std::array<Each<float>, 3>, 2> Changes;
};

/**
 * Reads the samples of a batch's sites, and sets its Fractions, and its Changes if they are wanted.
 * This is the only step in placing points that is compiled for each type of sample.
 */
void ReadBatch(const Lattice& lattice, const SiteSamples& ends, double value, bool withChanges,
  PointBatch& batch);

} // namespace fastcontour

#endif
