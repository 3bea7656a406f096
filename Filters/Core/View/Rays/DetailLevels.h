// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DetailLevels_h
#define fastcontour_DetailLevels_h

#include "Core/View/Rays/CoarseLattice.h"
#include "Core/View/Rays/RayPropagation.h"

#include <map>

namespace fastcontour
{

/**
 * Runs ray propagation at one or more levels of detail. This is Liu's adaptive resolution (section
 * 2.1.3; see RayPropagation): where 2³, 4³ or more cells are together smaller than a pixel, they
 * are cut as one.
 *
 * Each level takes the range of distances from the eye at which that holds, and casts its own rays.
 * Only the finest is used if RaySettings::Coarsen is off, if Simplify is on, or if the lattice has
 * hidden cells or points.
 */
class DetailLevels
{
public:
  /**
   * Returns what is visible, with the coarser levels' cells in Visible::Distant. `volume` is the
   * finest level, and `camera` is its view in world coordinates.
   */
  Visible Find(const ViewedVolume& volume, const View& camera, const RaySettings& settings,
    Executor& executor);

  std::size_t MemorySize() const;

  /// How many rays the last Find cast, at the level that cast the most.
  Id RaysInLastCall = 0;

private:
  struct Level
  {
    CoarseLattice Samples;
    std::optional<Octree> Tree;
    RayPropagation Rays;
  };

  RayPropagation Finest;
  std::map<Id, Level> Coarser; // by step; each is built when it is first needed
};

} // namespace fastcontour

#endif
