// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Bricks.h"

#include "Core/Grid/Lattice/BrickRanges.h"
#include "Core/Grid/Lattice/Tiles.h"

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

Bricks::Bricks(const Grid& grid, int edge)
  : Dataset(grid)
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

void Bricks::ReadRow(const Lattice& lattice, Id row, std::vector<Span>& spans) const
{
  std::vector<Interval> ranges;
  BrickRanges(lattice, this->Edge, row % this->Counts[1], row / this->Counts[1], ranges);
  for (Id x = 0; x < Size(ranges); ++x)
  {
    spans.push_back({ ranges[x], row * this->Counts[0] + x });
  }
}

void Bricks::ReadCluster(const Mesh& mesh, Id cluster, std::vector<Span>& spans) const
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

void Bricks::ReadUnit(Id unit, std::vector<Span>& spans) const
{
  const auto* lattice = std::get_if<Lattice>(&this->Dataset);
  lattice ? this->ReadRow(*lattice, unit, spans)
          : this->ReadCluster(std::get<Mesh>(this->Dataset), unit, spans);
}

void Bricks::ReadBatch(Id batch, std::vector<Span>& spans) const
{
  spans.clear();
  const Id end = std::min(this->Units, (batch + 1) * this->UnitsPerBatch);
  for (Id unit = batch * this->UnitsPerBatch; unit < end; ++unit)
  {
    this->ReadUnit(unit, spans);
  }
  spans.erase(std::remove_if(spans.begin(), spans.end(), [](const Span& s) { return s.IsEmpty(); }),
    spans.end());
}

std::vector<Span> Bricks::CuttableSpans(Executor& executor) const
{
  std::vector<std::vector<Span>> batches(this->Batches);
  executor.For(this->Batches,
    [&](Id batch)
    {
      std::vector<Span> spans;
      this->ReadBatch(batch, spans);
      const auto end =
        std::remove_if(spans.begin(), spans.end(), [](const Span& s) { return !s.CanBeCut(); });
      batches[batch].assign(spans.begin(), end);
    });
  return Concatenate(std::move(batches));
}

void AddWholeGroup(const Grid& grid, Id group, Selection& selection)
{
  selection.Groups.push_back(group);
  selection.VisitedCells += CellsInGroup(grid, group);
}

bool Bricks::Exists(Id brick) const
{
  if (brick < 0 || std::holds_alternative<Lattice>(this->Dataset))
  {
    return brick >= 0 && brick / this->Counts[0] < this->Units;
  }
  return brick / GroupPlaces < this->Units && brick % GroupPlaces % this->Run == 0 &&
    brick % GroupPlaces < CellsInGroup(this->Dataset, brick / GroupPlaces);
}

Selection Bricks::Select(const std::vector<Id>& bricks) const
{
  const auto* lattice = std::get_if<Lattice>(&this->Dataset);
  if (this->AreGroups)
  {
    Selection selection;
    for (const Id brick : bricks)
    {
      AddWholeGroup(this->Dataset, lattice ? brick : brick / GroupPlaces, selection);
    }
    return selection;
  }

  SelectionBuilder builder;
  if (lattice)
  {
    const Tiles tiles(*lattice);
    for (const Id brick : bricks)
    {
      tiles.Select(
        IndexBox::Cube(Unflatten(brick, this->Counts), this->Edge, tiles.Cells), builder);
    }
    return builder.Finish();
  }
  for (const Id brick : bricks)
  {
    GroupBits& mask = builder.MaskOf(brick / GroupPlaces);
    const auto first = static_cast<int>(brick % GroupPlaces);
    const Id end =
      std::min<Id>(first + this->Run, CellsInGroup(this->Dataset, brick / GroupPlaces));
    for (int place = first; place < end; ++place)
    {
      SetBit(mask, place);
    }
  }
  return builder.Finish();
}

std::vector<Span> Bricks::ReadSpans(RecordReader& reader) const
{
  static_assert(sizeof(Span) == 24, "spans are written as they are");
  std::vector<Span> spans = reader.Read<Span>();
  Id previous = -1;
  for (const Span& span : spans)
  {
    Expect(span.CanBeCut() && std::isfinite(span.Min) && std::isfinite(span.Max) &&
      std::exchange(previous, span.Item) < span.Item && this->Exists(span.Item));
  }
  return spans;
}

} // namespace fastcontour
