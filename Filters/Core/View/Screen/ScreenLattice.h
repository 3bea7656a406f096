// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ScreenLattice_h
#define fastcontour_ScreenLattice_h

#include "Core/Grid/Lattice/Classify.h"
#include "Core/Surface/Tables/TileSites.h"
#include "Core/View/Screen/CoverageMask.h"
#include "Core/View/Screen/Scene.h"

namespace fastcontour
{

/**
 * Projects a scene's boxes of cells, and the surface's points on its edges, into one window.
 *
 * A sample's clip coordinates are a sum of one term for each axis. The terms are kept in tables, so
 * a projection needs no matrix product.
 */
class ScreenLattice
{
public:
  /// `view` is in the scene's coordinates. Footprints are widened by `margin` pixels.
  ScreenLattice(const Scene& scene, const View& view, double margin);

  /// Returns the footprint of a box of cells, as View::Project does.
  Footprint Project(const IndexBox& cells) const
  {
    View::Clip low{};
    View::Clip high{};
    for (int a = 0; a < 3; ++a)
    {
      const View::Clip& begin = this->Terms[a][cells.Begin[a]];
      const View::Clip& end = this->Terms[a][cells.End[a]];
      for (int k = 0; k < 4; ++k)
      {
        low[k] += std::min(begin[k], end[k]);
        high[k] += std::max(begin[k], end[k]);
      }
    }
    return this->Camera.FootprintOf(low, high, this->Margin);
  }

  /**
   * Returns those of `cells` whose footprints have an open pixel in the mask. Both sets have bit x
   * + 4 y + 16 z for each cell of `box`, which has at most 4³ cells and must be wholly in front of
   * the eye.
   */
  std::uint64_t CellsThatShow(
    const IndexBox& box, std::uint64_t cells, const CoverageMask& mask) const;

  /**
   * Sets `points[site]` to the screen position at which `value` crosses each of `sites`, which are
   * edges of the tile that starts at the sample `origin`. An edge gets exactly the same position in
   * every tile, so triangles leave no gap.
   */
  void ProjectEdges(
    const Index3& origin, Range<const Site> sites, double value, ScreenPoint* points) const;

private:
  const Lattice& Grid;
  const View Camera;
  const double Margin;
  std::array<std::vector<View::Clip>, 3> Terms; // indexed by axis, and then by sample
};

} // namespace fastcontour

#endif
