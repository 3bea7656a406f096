// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayPatches_h
#define fastcontour_RayPatches_h

#include "Core/View/Occlusion/ClassifiedTiles.h"
#include "Core/View/Screen/Scene.h"

/**
 * @file
 * Grows patches of surface from the cells that rays hit, and keeps them across camera moves. This
 * is the propagation half of RayPropagation.
 */

namespace fastcontour
{

/// Names a cell of one isovalue's surface, by the isovalue's position and the cell's slot.
struct SurfaceCell
{
  Id CutId = 0;
  Id Slot = 0;
};

/**
 * The patches that have been grown from rays' hits. A patch is a connected set of cells that one
 * isovalue crosses. No SurfaceCell is in two patches.
 */
class RayPatches
{
public:
  struct Patch
  {
    Id CutId;
    std::vector<Id> Slots; // its cells, starting with the seed that it grew from
    Id LastView = -1;      // the number of the last view in which a ray hit it
    Id FirstRay = 0;       // the first ray that hit it in that view
  };

  /**
   * Returns the patch that holds `cell`. If there is none, it grows one from that cell, of at most
   * `limit` cells. The reference lasts until the next patch is grown or dropped.
   */
  Patch& FindOrGrow(const SurfaceCell& cell, const Scene& scene, ClassifiedTiles& bits, Id limit);

  /// Returns whether the cell is in a patch that a ray has hit in the view numbered `view`.
  bool IsShown(const SurfaceCell& cell, Id view) const
  {
    const Id tile = cell.Slot / GroupPlaces;
    const Owners* owners =
      cell.CutId < Size(this->OwnersByCut) && tile < Size(this->OwnersByCut[cell.CutId])
      ? this->OwnersByCut[cell.CutId][tile].get()
      : nullptr;
    const std::uint32_t owner = owners ? (*owners)[cell.Slot % GroupPlaces] : 0;
    return owner != 0 && this->All[owner - 1].LastView == view;
  }

  /// Drops patches, those seen longest ago first, until the rest take at most `bytes`.
  void Shrink(std::size_t bytes);

  std::size_t MemorySize() const;

  std::vector<Patch> All;

private:
  /// For each place of a tile, its patch's position in All plus one, or 0 if it is in no patch.
  using Owners = std::array<std::uint32_t, GroupPlaces>;

  /// Returns a tile's entry in OwnersByCut, which it enlarges if need be. The entry may be null.
  std::unique_ptr<Owners>& EntryOf(Id cutId, Id tile);

  /// Returns a tile's owners, and allocates them if the tile has none yet.
  Owners& OwnersOf(Id cutId, Id tile);

  std::uint32_t& OwnerOf(const SurfaceCell& cell)
  {
    return this->OwnersOf(cell.CutId, cell.Slot / GroupPlaces)[cell.Slot % GroupPlaces];
  }

  /**
   * Grows the newest patch from its seed, breadth first, across the faces that the surface cuts. It
   * stops at other patches, at tiles that are out of view, and at `limit` cells.
   */
  void Grow(Patch& patch, const Scene& scene, ClassifiedTiles& bits, Id limit);

  std::vector<std::vector<std::unique_ptr<Owners>>> OwnersByCut; // indexed by cut, and then by tile
};

} // namespace fastcontour

#endif
