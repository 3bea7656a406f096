// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Extent_h
#define fastcontour_Extent_h

#include "Core/Engine/Input.h"
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

/// The first and the last index along each axis, as VTK has them.
using Extent = std::array<int, 6>;

/// Whether one extent, given as six numbers, holds all of another.
bool Contains(const int* outer, const int* inner);

/// What to copy of a lattice so as to contour a part of it. The boxes count from its first sample.
struct Crop
{
  /// None if the part has no cell. Without `isCopied` all cells stay, and some are only hidden.
  static std::optional<Crop> Plan(const Extent& held, const Extent& wanted, bool isCopied);

  /// The ghost flags of Cells, which hide all but Shown. `own` has their flags so far, or is null.
  void WriteFlags(const std::uint8_t* own, std::uint8_t* flags) const;

  Index3 Size;     // of the whole, in samples
  Index3 CellSize; // and in cells
  IndexBox Samples;
  IndexBox Cells;
  IndexBox Shown;
};

} // namespace fastcontour

#endif
