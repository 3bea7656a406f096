// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BlockSampler_h
#define fastcontour_BlockSampler_h

#include "Core/Engine/Input.h"
#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Grid/Refined/Levels.h"
#include "Core/Grid/Refined/Seam.h"

namespace fastcontour
{

/**
 * Reads one block of an AMR dataset at probes. The block's *samples* are those of the contoured
 * array: its points, or the centres of its cells.
 */
class BlockSampler
{
public:
  /**
   * `samples` describes the block's lattice of samples, with the contoured array first, and with
   * ghost flags. `carried` are point arrays of the block, and must have Data.
   */
  BlockSampler(const Levels& levels, Id block, bool isCellData, const BlockInput& samples,
    std::vector<Array> carried);

  double ValueAt(const Probe& probe) const;

  /// Returns HiddenPointBit if the probe's value comes from a hidden sample, and otherwise 0.
  std::uint8_t FlagsAt(const Probe& probe) const;

  /// Returns the gradient as the lattice kernel takes it; or NaN if the block has no neighbouring
  /// sample along some axis.
  Vec3 GradientAt(const Probe& probe) const;

  /// Writes the tuple of one of the carried arrays, interpolated within the probe's cell.
  void ReadCarried(Id array, const Probe& probe, void* tuple) const;

  /// Returns one of the carried arrays at the centre of each cell.
  Array CarriedAtCentres(Id array) const;

  const std::vector<Array> Carried;

private:
  /// Calls `visit(point, weight)` for each corner of the probe's cell whose weight is not 0.
  template <typename Visit>
  void ForEachCorner(const Probe& probe, Visit&& visit) const;

  /// Does as ForEachCorner does for point data. For cell data it visits the probe's cell.
  template <typename Visit>
  void ForEachSample(const Probe& probe, Visit&& visit) const;

  Vec3 GradientOf(Id sample) const;

  int Dimension;
  bool IsCellData;
  Index3 Cells;
  Index3 Points;
  Array Values; // keeps alive what Samples views
  Lattice Samples;
  Basis ToWorld; // turns changes for each step into a gradient
};

} // namespace fastcontour

#endif
