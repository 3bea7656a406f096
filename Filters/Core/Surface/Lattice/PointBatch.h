// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PointBatch_h
#define fastcontour_PointBatch_h

#include "Core/Surface/Lattice/PencilSite.h"

/**
 * @file
 * Reads the samples round a batch of a lattice's sites, and reduces them to what PointWriter needs
 * in order to place the points and find their gradients.
 */

namespace fastcontour
{

/// Holds some points of one pencil, and what their samples give, in one array for each quantity.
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
   * The central differences, indexed by the edge's end, the axis and the point: the next sample
   * less the previous one. At the lattice's border it is twice the one-sided difference. Beside a
   * hidden sample, the point's first entry is NaN.
   */
  alignas(32) std::array<std::array<Each<float>, 3>, 2> Changes;
};

/**
 * Reads the samples of a batch's sites, and sets its Fractions, and with `withChanges` its Changes.
 * This is the only step in placing points that is compiled for each type of sample.
 */
void ReadBatch(const Lattice& lattice, const SiteSamples& ends, double value, bool withChanges,
  PointBatch& batch);

/// Does the work of ReadBatch for a lattice of labels, as if its samples were 1 where they hold
/// `label` and 0 elsewhere.
void ReadLabelBatch(const Lattice& lattice, const SiteSamples& ends, Label label, bool withChanges,
  PointBatch& batch);

} // namespace fastcontour

#endif
