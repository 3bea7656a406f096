// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Extent_h
#define fastcontour_Extent_h

#include "Core/Engine/Input.h"
#include "Core/Grid/Lattice/Lattice.h"

/**
 * @file
 * Crops a lattice to the extent that a pipeline asks for, when the input holds more than that.
 */

namespace fastcontour
{

/// The first and the last index along each axis, as VTK has them.
using Extent = std::array<int, 6>;

/// Returns whether the extent `outer` holds all of `inner`. Each is given as six numbers.
bool Contains(const int* outer, const int* inner);

/// Says what to copy of a lattice so as to contour a smaller extent of it. The copy has a rim of
/// hidden cells, whose samples serve for normals. The boxes count from the lattice's first sample.
struct Crop
{
  /// Plans to crop a lattice of extent `held` to `wanted`. Returns nothing if that leaves no cell.
  /// Without `isCopied` all cells stay, and those outside `wanted` are only hidden. `step` is the
  /// SampleStep, by which the rim grows.
  static std::optional<Crop> Plan(const Extent& held, const Extent& wanted, bool isCopied, Id step);

  /// Writes a ghost flag to `flags` for each of Cells, with RimCellBit set on all but Shown. `own`
  /// holds the flags that those cells have so far, whose other bits are kept, or is null.
  void WriteFlags(const std::uint8_t* own, std::uint8_t* flags) const;

  Index3 Size;      // of the whole lattice, in samples
  Index3 CellSize;  // of the whole lattice, in cells
  IndexBox Samples; // the samples to copy, those of the rim included
  IndexBox Cells;   // the cells that stay, those of the rim included
  IndexBox Shown;   // the cells to contour
};

} // namespace fastcontour

#endif
