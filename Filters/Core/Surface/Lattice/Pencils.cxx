// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/Pencils.h"

namespace fastcontour
{

Pencils::Pencils(const Lattice& lattice, const std::vector<Cut>& cuts)
  : FirstCut(cuts.data())
  , CutStarts{ 0 }
{
  const Tiles tiles(lattice);
  this->Counts = { CeilDiv(tiles.Counts[0], MostTilesInPencil), tiles.Counts[1], tiles.Counts[2] };
  this->Edges = { TileEdge * CeilDiv(tiles.Counts[0], this->Counts[0]), TileEdge, TileEdge };
  Id tileCount = 0;
  for (const Cut& cut : cuts)
  {
    this->Add(cut, tiles);
    this->CutStarts.push_back(Size(this->All));
    tileCount += Size(cut.Cells.Groups);
  }

  this->InTasks.reserve(this->All.size());
  for (Pencil& pencil : this->All)
  {
    this->InTasks.push_back(&pencil);
  }
  if (cuts.size() > 1)
  {
    std::stable_sort(this->InTasks.begin(), this->InTasks.end(),
      [](const Pencil* a, const Pencil* b) { return a->Position < b->Position; });
  }
  // Neighbouring pencils share samples, so tasks are as long as balancing the load allows.
  const Id tilesInTask = std::clamp<Id>(tileCount / 64, 8, lattice.Dimension() == 3 ? 128 : 1024);
  for (Id i = 0, taken = tilesInTask; i < Size(this->InTasks);
       taken += this->InTasks[i++]->TileCount)
  {
    if (taken >= tilesInTask)
    {
      this->TaskStarts.push_back(i);
      taken = 0;
    }
  }
  this->TaskStarts.push_back(Size(this->InTasks));
}

void Pencils::Add(const Cut& cut, const Tiles& tiles)
{
  const std::vector<Id>& groups = cut.Cells.Groups;
  for (auto first = groups.begin(); first != groups.end();)
  {
    const Index3 tile = Unflatten(*first, tiles.Counts);
    const Index3 place{ tile[0] * TileEdge / this->Edges[0], tile[1], tile[2] };
    Pencil& pencil = this->All.emplace_back();
    pencil.FromCut = &cut;
    pencil.Position = Flatten(place, this->Counts);
    for (int a = 0; a < 3; ++a)
    {
      pencil.Extent.Begin[a] = place[a] * this->Edges[a];
      pencil.Extent.End[a] = std::min(pencil.Extent.Begin[a] + this->Edges[a], tiles.Cells[a]);
      pencil.HasNext[a] = pencil.Extent.End[a] < tiles.Cells[a];
    }
    pencil.TileAtOrigin = *first - tile[0] + pencil.Extent.Begin[0] / TileEdge;
    const Id endTile = pencil.TileAtOrigin + CeilDiv(pencil.Extent.Size()[0], TileEdge);
    const auto last = std::find_if(first, groups.end(), [endTile](Id id) { return id >= endTile; });
    pencil.FirstTile = first - groups.begin();
    pencil.TileCount = last - std::exchange(first, last);
  }
}

const Pencil* Pencils::Find(const Cut& cut, const Index3& place) const
{
  const Id position = Flatten(place, this->Counts);
  const Pencil* first = this->All.data() + this->CutStarts[&cut - this->FirstCut];
  const Pencil* last = this->All.data() + this->CutStarts[&cut - this->FirstCut + 1];
  const Pencil* found = std::partition_point(
    first, last, [position](const Pencil& pencil) { return pencil.Position < position; });
  return found != last && found->Position == position ? found : nullptr;
}

IndexBox Pencils::Around(const Index3& sample, int kind) const
{
  IndexBox places{};
  for (int a = 0; a < 3; ++a)
  {
    places.Begin[a] = (a == kind ? sample[a] : std::max<Id>(sample[a] - 1, 0)) / this->Edges[a];
    places.End[a] = std::min(sample[a] / this->Edges[a] + 1, this->Counts[a]);
  }
  return places;
}

void Pencils::ForEachTask(Executor& executor, const std::function<void(Range<Pencil* const>)>& work)
{
  Pencil* const* pencils = this->InTasks.data();
  executor.For(Size(this->TaskStarts) - 1,
    [&](Id task) {
      work({ pencils + this->TaskStarts[task], pencils + this->TaskStarts[task + 1] });
    });
}

} // namespace fastcontour
