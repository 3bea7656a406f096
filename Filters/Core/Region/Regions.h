// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Regions_h
#define fastcontour_Regions_h

#include "Core/Grid/Field/Label.h"
#include "Core/Grid/Mesh/Clusters.h"
#include "Core/Region/Connectivity.h"

/**
 * @file
 * Defines the options by which regions are chosen, and cuts a surface down to the chosen ones.
 */

namespace fastcontour
{

/// Which regions to keep, out of those that are large enough.
enum class RegionChoice
{
  All,
  Largest,
  Closest
};

/// Says which regions to keep, and what to report about them.
struct RegionOptions
{
  RegionChoice Choice = RegionChoice::All;
  Vec3 Point;              // what RegionChoice::Closest measures from
  Id MinimumSize = 0;      // regions of fewer primitives are left out
  bool Label = false;      // whether to give each point the number of its region
  bool Measures = false;   // whether to measure each region
  bool SpanBlocks = false; // whether regions go on where the blocks of a composite input meet

  /// Whether Choice picks a region for each of the surface's Values, which then number labels.
  bool ChoosesForEachValue = false;

  /// If this is set, the surface's Values are places in it, and all of a label is one region.
  const std::vector<fastcontour::Label>* Labels = nullptr;

  /// Returns whether the surface's regions have to be found.
  bool IsOn() const
  {
    return this->Choice != RegionChoice::All || this->MinimumSize > 1 || this->Label ||
      this->Measures;
  }

  /// Throws InputError if no region can be chosen by these options.
  void Check() const
  {
    if (this->Choice == RegionChoice::Closest && !IsFinite(this->Point))
    {
      throw InputError("ClosestPoint is not finite: set it to a point near the wanted region.");
    }
  }
};

/// Returns the surface with only the regions whose entry in `numbers` is not negative. With
/// `label`, each point gets its region's entry in the surface's RegionIds.
Surface KeepRegions(Surface surface, const Regions& regions, const std::vector<Id>& numbers,
  bool label, Executor& executor);

/// A view of cells of any size: their offsets, and then their connectivity.
using CellArray = std::array<IdArray, 2>;

/// Returns the number of connected regions in a finished surface of `points` points. Every point
/// must be used by some cell, or it counts as a region.
Id CountRegions(Id points, const std::vector<CellArray>& cells);

} // namespace fastcontour

#endif
