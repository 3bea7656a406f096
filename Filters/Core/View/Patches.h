// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Patches_h
#define fastcontour_Patches_h

#include "Core/View/RayCaster.h"

#include <unordered_map>

namespace fastcontour
{

/// Pieces of surface that have been grown from rays' hits. No cell is in two of them.
class Patches
{
public:
  struct Patch
  {
    Id CutId;
    std::vector<Id> Slots; // the seed first
    Id LastView = -1;      // in which a ray hit it
    Id FirstRay = 0;       // that did so in that view
  };

  /// The patch with the cell. If there is none, it is grown, breadth first, to at most `limit`
  /// cells.
  Patch& Around(const SurfaceCell& cell, const Scene& scene, CrossedTiles& crossed, Id limit);

  /// Drops patches, those seen longest ago first, until the rest take at most `bytes`.
  void Shrink(std::size_t bytes);

  std::size_t MemorySize() const;

  std::vector<Patch> All;

private:
  /// For each place of a tile, one more than its patch's position in All; or 0.
  using Owners = std::array<std::uint32_t, GroupPlaces>;

  std::uint32_t& OwnerOf(const SurfaceCell& cell);
  void Grow(Patch& patch, const Scene& scene, CrossedTiles& crossed, Id limit);

  std::vector<std::unordered_map<Id, Owners>> OwnersByCut;
};

} // namespace fastcontour

#endif
