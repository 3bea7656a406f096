// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Subsampling_h
#define fastcontour_Subsampling_h

#include "Core/Grid/Lattice/Lattice.h"

#include <optional>
#include <tuple>

namespace fastcontour
{

/**
 * Chooses every n-th sample of a lattice along each axis.
 *
 * Each coarse cell stands for the first of the fine cells that it covers, as in vtkExtractVOI: it
 * has that cell's data and ghost flags. So exactly one piece of a parallel run owns it.
 */
class Subsampling
{
public:
  /**
   * Chooses the samples that lie a multiple of `steps` from the one with the indices `start`, which
   * count as Lattice::First does. For a piece of a larger lattice, that sample lies before the
   * piece. Along an axis that is stored backwards, it is the last.
   *
   * Returns nothing if the chosen samples make no cell.
   */
  static std::optional<Subsampling> Plan(
    const Lattice& fine, const Index3& steps, const Index3& start);

  /// Returns a view of the chosen samples of `fine`, in which no cell is hidden. An axis that
  /// is left with one sample stays in its place.
  Lattice ViewOf(const Lattice& fine) const;

  /// Returns the id of the fine cell that a coarse cell stands for.
  Id FineCell(Id coarseCell) const;

  /// Returns a flag for each coarse cell, given one for each fine cell.
  std::vector<std::uint8_t> CoarseFlags(const std::uint8_t* fineFlags) const;

  /// Orders the ways to subsample one lattice, so that they can be the keys of a map.
  bool operator<(const Subsampling& other) const
  {
    return std::tie(this->Steps, this->FirstSample, this->FirstCell) <
      std::tie(other.Steps, other.FirstSample, other.FirstCell);
  }

private:
  Index3 Steps{};
  Index3 Counts{};      // of the chosen samples
  Index3 FirstSample{}; // the first chosen sample, counted from the start of the fine lattice
  Index3 FirstCell{};   // the fine cell that the first coarse cell stands for
  Index3 CoarseCells{}; // how many cells the coarse lattice has along each axis
  Index3 FineCells{};
};

} // namespace fastcontour

#endif
