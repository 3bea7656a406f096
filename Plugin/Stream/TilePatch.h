// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TilePatch_h
#define fastcontour_TilePatch_h

#include "Core/Grid/Lattice/Classify.h"
#include "Core/Surface/Surface.h"
#include "Core/Surface/Tables/TileSites.h"

namespace fastcontour
{

/**
 * All of one isosurface in one tile of a 3D lattice, as the server has it before encoding. It lists
 * no triangles, since they follow from which samples are inside.
 */
struct TilePatch
{
  /// Contours the tile whose cells are `cells` at `value`. The patch is empty if none is crossed.
  static TilePatch Cut(const Lattice& lattice, const IndexBox& cells, double value);

  /**
   * Returns the edges that have a point, in ascending order. A tie counts as inside, and has no
   * site of its own.
   */
  std::vector<Site> Sites() const;

  PaddedBits Inside{}; // the samples that are at or above the isovalue
  GroupBits Crossed{}; // the cells that give triangles

  ///@{
  /// These have one entry for each of Sites. A crossing is measured from its edge's lower sample.
  std::vector<Crossing> Crossings;
  std::vector<Vec3> Normals;
  ///@}
};

} // namespace fastcontour

#endif
