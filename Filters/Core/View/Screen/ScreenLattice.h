// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ScreenLattice_h
#define fastcontour_ScreenLattice_h

#include "Core/Grid/Lattice/Classify.h"
#include "Core/Surface/Tables/TileSites.h"
#include "Core/View/Screen/CoverageMask.h"
#include "Core/View/Screen/Scene.h"

namespace fastcontour
{

/// Projects a scene's boxes and edges. A sample's projection is a sum of one term for each axis.
class ScreenLattice
{
public:
  ScreenLattice(const Scene& scene, const View& view, double margin);

  /// As View::Project.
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
   * Those of `cells` whose Project shows through the mask. They are bits for a box of at most 4³
   * cells, x fastest, which is wholly ahead.
   */
  std::uint64_t CellsThatShow(
    const IndexBox& box, std::uint64_t cells, const CoverageMask& mask) const;

  /**
   * Sets `points[site]` for crossed edges of the tile at `origin`. An edge gets the same bits in
   * every tile, so triangles leave no gap.
   */
  void ProjectEdges(
    const Index3& origin, Range<const Site> sites, double value, ScreenPoint* points) const;

private:
  const Lattice& Grid;
  const View Camera;
  const double Margin;
  std::array<std::vector<View::Clip>, 3> Terms;
};

} // namespace fastcontour

#endif
