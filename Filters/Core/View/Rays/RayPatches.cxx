// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Rays/RayPatches.h"

namespace fastcontour
{
namespace
{

/// For each set of inside corners, a bit for each face that is cut: -x, +x, -y and so on.
constexpr auto CutFaces = []
{
  std::array<std::uint8_t, 256> faces{};
  for (unsigned inside = 0; inside < 256; ++inside)
  {
    for (int n = 0; n < 6; ++n)
    {
      const unsigned face = VoxelFace(n / 2, n % 2);
      faces[inside] |= ((inside & face) != 0 && (inside & face) != face) << n;
    }
  }
  return faces;
}();

/// A tile that a patch has entered.
struct EnteredTile
{
  Id Tile;
  Index3 Origin;
  const SampleBits* Bits;
  std::uint32_t* Owners; // null if the tile is out of view
};

} // namespace

std::unique_ptr<RayPatches::Owners>& RayPatches::EntryOf(Id cutId, Id tile)
{
  this->OwnersByCut.resize(std::max(Size(this->OwnersByCut), cutId + 1));
  std::vector<std::unique_ptr<Owners>>& tiles = this->OwnersByCut[cutId];
  tiles.resize(std::max(Size(tiles), tile + 1));
  return tiles[tile];
}

RayPatches::Owners& RayPatches::OwnersOf(Id cutId, Id tile)
{
  std::unique_ptr<Owners>& entry = this->EntryOf(cutId, tile);
  return *(entry ? entry : entry = std::make_unique<Owners>());
}

RayPatches::Patch& RayPatches::FindOrGrow(
  const SurfaceCell& cell, const Scene& scene, ClassifiedTiles& bits, Id limit)
{
  if (this->OwnerOf(cell) == 0)
  {
    this->All.push_back({ cell.CutId, { cell.Slot } });
    this->OwnerOf(cell) = static_cast<std::uint32_t>(this->All.size());
    this->Grow(this->All.back(), scene, bits, limit);
  }
  return this->All[this->OwnerOf(cell) - 1];
}

void RayPatches::Grow(Patch& patch, const Scene& scene, ClassifiedTiles& bits, Id limit)
{
  const Tiles& tiles = bits.Layout;
  const auto self = static_cast<std::uint32_t>(this->All.size());
  const Index3 tileSteps{ 1, tiles.Counts[0], tiles.Counts[0] * tiles.Counts[1] };
  std::vector<EnteredTile> entered; // a patch enters only a few tiles
  const auto enter = [&](Id tile) -> EnteredTile
  {
    const auto known = std::find_if(entered.rbegin(), entered.rend(),
      [&](const EnteredTile& other) { return other.Tile == tile; });
    if (known != entered.rend())
    {
      return *known;
    }
    const IndexBox cells = tiles.CellsOf(tile);
    const bool isInView = scene.Reaches(cells) &&
      !scene.Camera.Project(scene.BoxOf(cells), SafetyMargin).Pixels.IsEmpty();
    return entered.emplace_back(EnteredTile{ tile, cells.Begin, &bits.Of(patch.CutId, tile),
      isInView ? this->OwnersOf(patch.CutId, tile).data() : nullptr });
  };
  const auto offer = [&](const EnteredTile& target, int place)
  {
    if (target.Owners && target.Owners[place] == 0 && TestBit(target.Bits->Crossed, place) &&
      Size(patch.Slots) < limit)
    {
      patch.Slots.push_back(SlotOf(target.Tile, place));
      target.Owners[place] = self;
    }
  };
  EnteredTile current{ -1, {}, nullptr, nullptr };
  for (Id next = 0; next < Size(patch.Slots) && Size(patch.Slots) < limit; ++next)
  {
    const auto place = static_cast<int>(patch.Slots[next] % GroupPlaces);
    current = current.Tile == patch.Slots[next] / GroupPlaces
      ? current
      : enter(patch.Slots[next] / GroupPlaces);
    ForEachBit(CutFaces[CornerBits(current.Bits->Inside, place)],
      [&](int face)
      {
        const int axis = face / 2;
        const int step = 2 * (face % 2) - 1;
        const int beyond = ((place >> (4 * axis)) & 15) + step;
        if (beyond >= 0 && beyond < TileEdge)
        {
          offer(current, place + step * (1 << (4 * axis)));
        }
        else if (const Id cell = current.Origin[axis] + beyond;
                 cell >= 0 && cell < tiles.Cells[axis])
        {
          offer(enter(current.Tile + step * tileSteps[axis]),
            place - step * ((TileEdge - 1) << (4 * axis)));
        }
      });
  }
  patch.Slots.shrink_to_fit();
}

void RayPatches::Shrink(std::size_t bytes)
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
    // A patch also pays for the Owners of each tile that it is the first to enter.
    std::vector<Id> fresh;
    for (const Id slot : patch.Slots)
    {
      if (!this->EntryOf(patch.CutId, slot / GroupPlaces) &&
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

std::size_t RayPatches::MemorySize() const
{
  std::size_t bytes = this->All.size() * sizeof(Patch);
  for (const Patch& patch : this->All)
  {
    bytes += Bytes(patch.Slots);
  }
  for (const auto& owners : this->OwnersByCut)
  {
    bytes += (owners.size() - std::count(owners.begin(), owners.end(), nullptr)) * sizeof(Owners);
  }
  return bytes;
}

} // namespace fastcontour
