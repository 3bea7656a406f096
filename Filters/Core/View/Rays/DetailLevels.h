// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DetailLevels_h
#define fastcontour_DetailLevels_h

#include "Core/View/Rays/CoarseLattice.h"
#include "Core/View/Rays/RayPropagation.h"

#include <map>

namespace fastcontour
{

/**
 * Liu's adaptive resolution (section 2.1.3): where 2³, 4³ or more cells are together smaller than a
 * pixel, they are cut as one. Each level has the distances at which that holds, and its own rays.
 */
class DetailLevels
{
public:
  /// `volume` is the finest level's.
  Visible Find(const ViewedVolume& volume, const View& camera, const RaySettings& settings,
    Executor& executor);

  std::size_t MemorySize() const;

  Id RaysInLastCall = 0; // at the level that took most

private:
  struct Level
  {
    CoarseLattice Samples;
    std::optional<Octree> Tree;
    RayPropagation Rays;
  };

  RayPropagation Finest;
  std::map<Id, Level> Coarser; // by their steps; each is built when it is first seen
};

} // namespace fastcontour

#endif
