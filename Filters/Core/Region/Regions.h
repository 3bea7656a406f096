// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Regions_h
#define fastcontour_Regions_h

#include "Core/Grid/Mesh/Clusters.h"
#include "Core/Region/Connectivity.h"

namespace fastcontour
{

enum class RegionChoice
{
  All,
  Largest,
  Closest
};

struct RegionOptions
{
  RegionChoice Choice = RegionChoice::All;
  Vec3 Point; // for Closest
  Id MinimumSize = 0;
  bool Label = false;
  bool Measures = false;
  bool SpanBlocks = false;

  /// Whether the surface's regions have to be found.
  bool IsOn() const
  {
    return this->Choice != RegionChoice::All || this->MinimumSize > 1 || this->Label ||
      this->Measures;
  }
};

/// The regions whose new number is not negative. With `label`, it carries those numbers.
Surface KeepRegions(Surface surface, const Regions& regions, const std::vector<Id>& numbers,
  bool label, Executor& executor);

/// Cells of any size: offsets, then connectivity.
using CellArray = std::array<IdArray, 2>;

/// For a finished surface, all of whose points are used.
Id CountRegions(Id points, const std::vector<CellArray>& cells);

} // namespace fastcontour

#endif
