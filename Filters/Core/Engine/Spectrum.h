// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Spectrum_h
#define fastcontour_Spectrum_h

#include "Core/Engine/BlockContour.h"

/**
 * @file
 * Tabulates the contour spectrum: how the counts of cells, the area and the volume vary with the
 * isovalue.
 */

namespace fastcontour
{

/// A table with a row for each of some evenly spaced isovalues, summed over all blocks and ranks.
/// It has no rows if those have no cell.
struct Spectrum
{
  std::vector<double> Values;  // the isovalues
  std::vector<Id> Active;      // how many cells each one cuts
  std::vector<Id> Below;       // how many cells lie wholly below it
  std::vector<double> Areas;   // of its surface (see MeasureSolid); empty without measures
  std::vector<double> Volumes; // of its solid; empty without measures
};

/// Returns the isovalues of a spectrum's rows, for data of that range. Throws InputError if the
/// range that is wanted is not finite.
std::vector<double> SpectrumValues(const SpectrumOptions& wanted, const Interval& data);

/// Returns the spectrum that Options::Spectrum asks for. Every rank must call it. For measures, the
/// blocks must be indexed, and opened with Options::Capping.
Spectrum Tabulate(const std::vector<std::optional<Block>>& blocks, const Options& options,
  const CaseTables& tables, Ranks& ranks, Executor& executor);

} // namespace fastcontour

#endif
