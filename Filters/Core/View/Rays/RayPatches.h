// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayPatches_h
#define fastcontour_RayPatches_h

#include "Core/View/Occlusion/ClassifiedTiles.h"
#include "Core/View/Screen/Scene.h"

namespace fastcontour
{

/// A cell of one isovalue's surface.
struct SurfaceCell
{
  Id CutId = 0;
  Id Slot = 0;
};

/// Pieces of surface that have been grown from rays' hits. No cell is in two of them.
class RayPatches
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
  Patch& Around(const SurfaceCell& cell, const Scene& scene, ClassifiedTiles& bits, Id limit);

  /// Whether the cell is in a patch that a ray has hit in that view.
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
  /// For each place of a tile, one more than its patch's position in All; or 0.
  using Owners = std::array<std::uint32_t, GroupPlaces>;

  std::unique_ptr<Owners>& EntryOf(Id cutId, Id tile);
  Owners& OwnersOf(Id cutId, Id tile);
  std::uint32_t& OwnerOf(const SurfaceCell& cell)
  {
    return this->OwnersOf(cell.CutId, cell.Slot / GroupPlaces)[cell.Slot % GroupPlaces];
  }
  void Grow(Patch& patch, const Scene& scene, ClassifiedTiles& bits, Id limit);

  std::vector<std::vector<std::unique_ptr<Owners>>> OwnersByCut; // and by tile
};

} // namespace fastcontour

#endif
