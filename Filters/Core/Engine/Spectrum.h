// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Spectrum_h
#define fastcontour_Spectrum_h

#include "Core/Engine/BlockContour.h"

namespace fastcontour
{

/// What evenly spaced isovalues give, over all blocks and ranks. It has no rows if they have no
/// cell.
struct Spectrum
{
  std::vector<double> Values;
  std::vector<Id> Active; // see CellCounts
  std::vector<Id> Below;
  std::vector<double> Areas; // see MeasureSolid
  std::vector<double> Volumes;
};

/// Every rank must call it. For measures, the blocks must be indexed, and opened for Capping.
Spectrum Tabulate(const std::vector<std::optional<Block>>& blocks, const Options& options,
  const CaseTables& tables, Ranks& ranks, Executor& executor);

} // namespace fastcontour

#endif
