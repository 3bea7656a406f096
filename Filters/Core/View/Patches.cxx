// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Patches.h"

namespace fastcontour
{

std::uint32_t& Patches::OwnerOf(const SurfaceCell& cell)
{
  this->OwnersByCut.resize(std::max(Size(this->OwnersByCut), cell.CutId + 1));
  return this->OwnersByCut[cell.CutId][cell.Slot / GroupPlaces][cell.Slot % GroupPlaces];
}

Patches::Patch& Patches::Around(
  const SurfaceCell& cell, const Scene& scene, CrossedTiles& crossed, Id limit)
{
  if (this->OwnerOf(cell) == 0)
  {
    this->All.push_back({ cell.CutId, { cell.Slot } });
    this->OwnerOf(cell) = static_cast<std::uint32_t>(this->All.size());
    this->Grow(this->All.back(), scene, crossed, limit);
  }
  return this->All[this->OwnerOf(cell) - 1];
}

void Patches::Grow(Patch& patch, const Scene& scene, CrossedTiles& crossed, Id limit)
{
  const Lattice& lattice = *scene.Grid;
  const Tiles tiles(lattice);
  for (Id next = 0; next < Size(patch.Slots) && Size(patch.Slots) < limit; ++next)
  {
    const Index3 cell = tiles.CellAt(patch.Slots[next]);
    if (scene.Camera.Project(scene.BoxOf(IndexBox::Of(cell)), SafetyMargin).Pixels.IsEmpty())
    {
      continue;
    }
    const std::array<Id, 8> corners = lattice.Corners(cell);
    unsigned inside = 0;
    for (int c = 0; c < 8; ++c)
    {
      inside |= (lattice.Values.At(corners[c]) >= crossed.Values[patch.CutId]) << c;
    }
    for (int n = 0; n < 6 && Size(patch.Slots) < limit; ++n)
    {
      const int axis = n / 2;
      const unsigned face = VoxelFace(axis, n % 2);
      Index3 other = cell;
      other[axis] += 2 * (n % 2) - 1;
      if ((inside & face) == 0 || (inside & face) == face || other[axis] < 0 ||
        other[axis] == tiles.Cells[axis])
      {
        continue;
      }
      const Id slot = tiles.SlotOfCell(other);
      std::uint32_t& owner = this->OwnerOf({ patch.CutId, slot });
      if (owner == 0 &&
        TestBit(crossed.Of(patch.CutId, slot / GroupPlaces), static_cast<int>(slot % GroupPlaces)))
      {
        patch.Slots.push_back(slot);
        owner = static_cast<std::uint32_t>(this->All.size());
      }
    }
  }
  patch.Slots.shrink_to_fit();
}

void Patches::Shrink(std::size_t bytes)
{
  if (this->MemorySize() <= bytes)
  {
    return;
  }
  std::vector<Patch> old = std::move(this->All);
  *this = {};
  std::stable_sort(
    old.begin(), old.end(), [](const Patch& a, const Patch& b) { return a.LastView > b.LastView; });
  std::size_t used = 0;
  for (Patch& patch : old)
  {
    // Owners for each tile that the patch enters, if it is the first there.
    this->OwnersByCut.resize(std::max(Size(this->OwnersByCut), patch.CutId + 1));
    std::vector<Id> fresh;
    for (const Id slot : patch.Slots)
    {
      if (this->OwnersByCut[patch.CutId].count(slot / GroupPlaces) == 0 &&
        std::find(fresh.begin(), fresh.end(), slot / GroupPlaces) == fresh.end())
      {
        fresh.push_back(slot / GroupPlaces);
      }
    }
    used += sizeof(Patch) + Bytes(patch.Slots) + fresh.size() * sizeof(Owners);
    if (used > bytes)
    {
      return;
    }
    this->All.push_back(std::move(patch));
    for (const Id slot : this->All.back().Slots)
    {
      this->OwnerOf({ this->All.back().CutId, slot }) =
        static_cast<std::uint32_t>(this->All.size());
    }
  }
}

std::size_t Patches::MemorySize() const
{
  std::size_t bytes = this->All.size() * sizeof(Patch);
  for (const Patch& patch : this->All)
  {
    bytes += Bytes(patch.Slots);
  }
  for (const auto& owners : this->OwnersByCut)
  {
    bytes += owners.size() * sizeof(Owners);
  }
  return bytes;
}

} // namespace fastcontour
