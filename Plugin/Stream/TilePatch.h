// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TilePatch_h
#define fastcontour_TilePatch_h

#include "Core/Grid/Lattice/Classify.h"
#include "Core/Surface/Surface.h"
#include "Core/Surface/Tables/TileSites.h"

namespace fastcontour
{

/// All of one isosurface in one tile of a 3D lattice. The samples' signs give its triangles.
struct TilePatch
{
  /// `cells` are the tile's.
  static TilePatch Cut(const Lattice& lattice, const IndexBox& cells, double value);

  /// The edges that have a point, in ascending order. A tie counts as inside, and no more.
  std::vector<Site> Sites() const;

  PaddedBits Inside{};
  GroupBits Crossed{}; // the cells that give triangles

  ///@{
  /// For each of Sites.
  std::vector<Crossing> Crossings; // from the lower sample
  std::vector<Vec3> Normals;
  ///@}
};

} // namespace fastcontour

#endif
