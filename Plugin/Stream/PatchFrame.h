// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchFrame_h
#define fastcontour_PatchFrame_h

#include "Core/Grid/Lattice/Lattice.h"
#include "Stream/Patch.h"

#include <string>

namespace fastcontour
{

/**
 * What all the patches of one surface share: the isovalue, the lattice's geometry, and a
 * description of the array that colours it. It is sent with the listing and not with each patch,
 * and is needed to decode them.
 */
struct PatchFrame
{
  static constexpr int MostComponents = 256;

  /// Returns the frame that Encode turned into `bytes`. Throws DamagedBytes if they are damaged.
  static PatchFrame Decode(const ByteString& bytes);

  ByteString Encode() const;

  /// Sets Levels and IsMirrored from the geometry of a 3D image or rectilinear grid.
  void SetGeometry(const Lattice& lattice);

  /// Returns the cells of a key's tile, in its own level. Throws DamagedBytes if there is none.
  IndexBox CellsOf(const PatchKey& key) const;

  double Value = 0; // the isovalue
  std::string ColourName;
  int Components = 0; // of the colour array; 0 if none travels
  ScalarType ColourType = ScalarType::Float64;
  std::array<Lattice, CoarsestLevel + 1> Levels; // each level's geometry, with no values
  bool IsMirrored = false; // whether the lattice is left-handed, so that triangles must be reversed
};

} // namespace fastcontour

#endif
