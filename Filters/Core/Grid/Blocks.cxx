// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Blocks.h"

#include "Core/Grid/BlockRanges.h"
#include "Core/Grid/Tiles.h"

namespace fastcontour
{
namespace
{

Id CellsInGroup(const Grid& grid, Id group)
{
  const auto* lattice = std::get_if<Lattice>(&grid);
  return lattice ? Tiles(*lattice).CellsOf(group).Volume()
                 : std::get<Mesh>(grid).Topology->All[group].CellCount;
}

} // namespace

Blocks::Blocks(const Grid& grid, int edge)
  : View(grid)
  , Edge(edge > 0 ? edge : TileEdge)
{
  if (const auto* lattice = std::get_if<Lattice>(&grid))
  {
    this->AreGroups = this->Edge == TileEdge;
    this->Counts = CoverWithCubes(lattice->CellDimensions(), this->Edge);
    this->Units = this->Counts[1] * this->Counts[2];
    this->UnitsPerBatch = std::max<Id>(1, 8 * LightGrain * this->Units / lattice->CellCount());
  }
  else
  {
    const Id side = std::min<Id>(this->Edge, TileEdge);
    this->Run = static_cast<int>(side * side * side);
    this->AreGroups = this->Run >= Cluster::MaxCells;
    this->Units = Size(std::get<Mesh>(grid).Topology->All);
    this->UnitsPerBatch = 128;
  }
  this->Batches = CeilDiv(this->Units, this->UnitsPerBatch);
}

void Blocks::ReadRow(const Lattice& lattice, Id row, std::vector<Span>& spans) const
{
  std::vector<Interval> ranges;
  BlockRanges(lattice, this->Edge, row % this->Counts[1], row / this->Counts[1], ranges);
  for (Id x = 0; x < Size(ranges); ++x)
  {
    spans.push_back({ ranges[x], row * this->Counts[0] + x });
  }
}

void Blocks::ReadCluster(const Mesh& mesh, Id cluster, std::vector<Span>& spans) const
{
  if (this->AreGroups)
  {
    spans.push_back({ mesh.ClusterRange(mesh.Topology->All[cluster]), cluster * GroupPlaces });
    return;
  }
  std::vector<Interval> ranges;
  mesh.CellRanges(mesh.Topology->All[cluster], ranges);
  for (Id first = 0; first < Size(ranges); first += this->Run)
  {
    Span span{ {}, cluster * GroupPlaces + first };
    for (Id place = first; place < std::min(Size(ranges), first + this->Run); ++place)
    {
      span.Grow(ranges[place]);
    }
    spans.push_back(span);
  }
}

void Blocks::ReadBatch(Id batch, std::vector<Span>& spans) const
{
  spans.clear();
  const auto* lattice = std::get_if<Lattice>(&this->View);
  const Id end = std::min(this->Units, (batch + 1) * this->UnitsPerBatch);
  for (Id unit = batch * this->UnitsPerBatch; unit < end; ++unit)
  {
    lattice ? this->ReadRow(*lattice, unit, spans)
            : this->ReadCluster(std::get<Mesh>(this->View), unit, spans);
  }
  spans.erase(std::remove_if(spans.begin(), spans.end(), [](const Span& s) { return s.IsEmpty(); }),
    spans.end());
}

std::vector<Span> Blocks::CuttableSpans(Executor& executor) const
{
  std::vector<std::vector<Span>> parts(this->Batches);
  executor.For(this->Batches,
    [&](Id batch)
    {
      std::vector<Span> spans;
      this->ReadBatch(batch, spans);
      const auto end =
        std::remove_if(spans.begin(), spans.end(), [](const Span& s) { return !s.CanBeCut(); });
      parts[batch].assign(spans.begin(), end);
    });
  return Concatenate(std::move(parts));
}

void AddWholeGroup(const Grid& grid, Id group, Selection& selection)
{
  selection.Groups.push_back(group);
  selection.VisitedCells += CellsInGroup(grid, group);
}

bool Blocks::Exists(Id block) const
{
  if (block < 0 || std::holds_alternative<Lattice>(this->View))
  {
    return block >= 0 && block / this->Counts[0] < this->Units;
  }
  return block / GroupPlaces < this->Units && block % GroupPlaces % this->Run == 0 &&
    block % GroupPlaces < CellsInGroup(this->View, block / GroupPlaces);
}

Selection Blocks::Select(const std::vector<Id>& blocks) const
{
  const auto* lattice = std::get_if<Lattice>(&this->View);
  if (this->AreGroups)
  {
    Selection selection;
    for (const Id block : blocks)
    {
      AddWholeGroup(this->View, lattice ? block : block / GroupPlaces, selection);
    }
    return selection;
  }

  SelectionBuilder builder;
  if (lattice)
  {
    const Tiles tiles(*lattice);
    for (const Id block : blocks)
    {
      tiles.Select(
        IndexBox::Cube(Unflatten(block, this->Counts), this->Edge, tiles.Cells), builder);
    }
    return builder.Finish();
  }
  for (const Id block : blocks)
  {
    GroupBits& mask = builder.MaskOf(block / GroupPlaces);
    const auto first = static_cast<int>(block % GroupPlaces);
    const Id end = std::min<Id>(first + this->Run, CellsInGroup(this->View, block / GroupPlaces));
    for (int place = first; place < end; ++place)
    {
      SetBit(mask, place);
    }
  }
  return builder.Finish();
}

} // namespace fastcontour
