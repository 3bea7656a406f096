// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchFrame_h
#define fastcontour_PatchFrame_h

#include "Core/Grid/Lattice/Lattice.h"
#include "Stream/Patch.h"

#include <string>

namespace fastcontour
{

/// What all patches of one surface share. It travels once.
struct PatchFrame
{
  static constexpr int MostComponents = 256;

  /// Throws DamagedBytes.
  static PatchFrame Decode(const ByteString& bytes);
  ByteString Encode() const;

  /// Sets Levels, from where a 3D image or rectilinear grid is.
  void Place(const Lattice& lattice);

  /// Throws DamagedBytes if there is no such tile.
  IndexBox CellsOf(const PatchKey& key) const;

  double Value = 0;
  std::string ColourName;
  int Components = 0; // of the colour array; 0 if none travels
  ScalarType ColourType = ScalarType::Float64;
  std::array<Lattice, CoarsestLevel + 1> Levels; // with no values
  bool IsMirrored = false;
};

} // namespace fastcontour

#endif
