// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Mesh/GeneralCellScan.h"

namespace fastcontour
{
namespace
{

/// A fragment ends wherever it is full, so any of its points may be in the next too.
constexpr auto AllShared = []
{
  std::array<std::uint8_t, Cluster::MaxPoints> flags{};
  for (std::uint8_t& flag : flags)
  {
    flag = 1;
  }
  return flags;
}();

} // namespace

GeneralCellScanner::GeneralCellScanner(const Mesh& mesh, double value, const CaseTables& tables,
  FragmentBuilder& builder, Arena::Share& arena, std::vector<GeneralFragment>& fragments)
  : Grid(mesh)
  , Level(value)
  , Tables(tables)
  , Memory(arena)
  , Output(fragments)
  , Builder(builder)
  , Tracing(value)
{
}

void GeneralCellScanner::Scan(const Cluster& cluster, const GroupBits* mask)
{
  // Read the samples of all the cluster's nodes at once, so that the cache misses overlap.
  const Clusters& clusters = *this->Grid.Topology;
  const Range<const std::uint32_t> points{ clusters.NodesOf(cluster.FirstCorner).begin(),
    clusters.NodesOf(cluster.FirstCorner + cluster.CellCount - 1).end() };
  this->Samples.resize(points.size());
  this->Grid.ReadPoints(points, this->Samples.data());
  for (int place = 0; place < cluster.CellCount; ++place)
  {
    this->Nodes = clusters.NodesOf(cluster.FirstCorner + place);
    const double* values = this->Samples.data() + (this->Nodes.begin() - points.begin());
    // As in stock Contour, the nodes alone tell whether the cell is crossed.
    Id inside = 0;
    Id outside = 0;
    for (Id node = 0; node < Size(this->Nodes); ++node)
    {
      inside += values[node] >= this->Level.Value;
      outside += values[node] < this->Level.Value;
    }
    if (inside * outside == 0 || inside + outside < Size(this->Nodes) ||
      (mask && !TestBit(*mask, place)) || this->Grid.HiddenCells[this->Grid.CellId(cluster, place)])
    {
      continue;
    }
    const GeneralCells::Cell& cell = this->Grid.General->All[cluster.FirstCorner + place];
    this->Values.resize(std::max(Size(this->Values), Size(this->Nodes) + cell.Subdivided->Extras));
    std::copy_n(values, Size(this->Nodes), this->Values.begin());
    this->Begin(cell, cluster.FirstCell + place);
    cell.Subdivided->Alternatives.empty() ? this->Trace(cell)
      : this->Dimension == 3              ? this->Split<3>(*cell.Subdivided)
      : this->Dimension == 2              ? this->Split<2>(*cell.Subdivided)
                                          : this->Split<1>(*cell.Subdivided);
  }
}

void GeneralCellScanner::Begin(const GeneralCells::Cell& cell, Id number)
{
  if (cell.Subdivided->Dimension != this->Dimension || number - this->FirstCell > UINT16_MAX)
  {
    this->Flush();
    this->Dimension = cell.Subdivided->Dimension;
    this->FirstCell = number;
  }
  this->Place = static_cast<int>(number - this->FirstCell);
  this->Locals.assign(Size(this->Nodes) + cell.Subdivided->Extras, Unnumbered);
  this->Extras = this->Grid.General->ExtraIds.data() + cell.FirstExtra;
  for (Id extra = 0; extra < cell.Subdivided->Extras; ++extra)
  {
    this->Values[Size(this->Nodes) + extra] =
      this->Grid.Value(this->Extras[extra], this->Level.Value);
  }
  const std::vector<std::uint8_t>& welded = this->Grid.Geometry->Welded;
  this->IsExposed = cell.IsExposed ||
    (!welded.empty() &&
      std::any_of(
        this->Nodes.begin(), this->Nodes.end(), [&](Id point) { return welded[point] != 0; }));
  // A linear neighbour's points lie on other edges, and meet ours only as far as the nodes'
  // rounding lets them.
  Box box;
  for (int c = 0; this->IsExposed && c < CornerCount(cell.Subdivided->Outline); ++c)
  {
    box.Grow(this->Grid.Points[this->Nodes[c]]);
  }
  this->Reach = box.IsEmpty()
    ? 0
    : std::min(1e-5 * box.Diagonal() + 2e-7 * Length(box.Low), 1e-3 * box.Diagonal());
}

template <int PrimitiveSize>
void GeneralCellScanner::Split(const Subdivision& subdivision)
{
  const bool isInverted = PrimitiveSize == 3 &&
    HandednessOf(subdivision.Outline)
      .IsInverted([this](int c) { return this->Grid.Points[this->Nodes[c]]; });
  const Id nodes = Size(this->Nodes) + subdivision.Extras;
  this->Sides.resize(std::max(Size(this->Sides), nodes));
  for (Id node = 0; node < nodes; ++node)
  {
    this->Sides[node] =
      (this->Values[node] >= this->Level.Value) | (this->Values[node] == this->Level.Value) << 8;
  }

  // Which sub-cells are crossed cannot be predicted, so they are listed without a branch.
  const std::vector<SubCell>& subCells = subdivision.SubCellsFor(this->Values.data());
  this->Crossed.resize(std::max(this->Crossed.size(), subCells.size()));
  Id crossed = 0;
  for (const SubCell& subCell : subCells)
  {
    const int count = CornerCount(subCell.Kind);
    unsigned sides = 0;
    for (int c = 0; c < count; ++c)
    {
      sides |= this->Sides[subCell.Corners[c]] << c;
    }
    this->Crossed[crossed] = { &subCell, sides & 255, sides >> 8 };
    crossed += (((sides & 255) + 1) & ((1U << count) - 1)) > 1; // neither none nor all
  }
  for (Id i = 0; i < crossed; ++i)
  {
    const auto [subCell, inside, ties] = this->Crossed[i];
    this->MakeRoom();
    std::array<std::uint8_t, 8> corners{};
    for (int c = 0, count = CornerCount(subCell->Kind); c < count; ++c)
    {
      corners[c] = static_cast<std::uint8_t>(this->Local(subCell->Corners[c]));
    }
    const CaseTable*& cases = this->Cases[static_cast<int>(subCell->Kind)];
    cases = cases ? cases : &this->Tables.ForMeshes(subCell->Kind);
    this->Builder.AddCase<PrimitiveSize>((*cases)[cases->Digits(inside) + cases->Digits(ties)],
      corners.data(), isInverted != subCell->IsTurned, this->Place, this->Counts);
  }
}

void GeneralCellScanner::Trace(const GeneralCells::Cell& cell)
{
  this->Tracing.Values = this->Values.data();
  this->Tracing.Positions.resize(this->Nodes.size());
  std::transform(this->Nodes.begin(), this->Nodes.end(), this->Tracing.Positions.begin(),
    [this](Id point) { return this->Grid.Points[point]; });
  const auto emit = [this](const Tracer::Primitive& points)
  {
    this->MakeRoom();
    std::array<int, 3> edges{};
    for (int k = 0; k < this->Dimension; ++k)
    {
      const int inside = this->Local(points[k]->Inside);
      edges[k] = inside << 8 | this->Local(points[k]->Outside);
    }
    this->Dimension == 3 ? this->Builder.Add<3>(edges, 0, this->Place, this->Counts)
                         : this->Builder.Add<2>(edges, 0, this->Place, this->Counts);
  };
  this->Dimension == 3 ? this->Tracing.CutSolid(Faces(cell.Facets), emit)
                       : this->Tracing.CutFlat(Faces(cell.Facets), emit);
}

void GeneralCellScanner::MakeRoom()
{
  if (this->PointCount + 8 > Cluster::MaxPoints ||
    3 * (this->Counts.Primitives + 5) >= FragmentBuilder::MostIds)
  {
    this->Flush();
  }
}

int GeneralCellScanner::Number(Id node)
{
  const Id extra = node - Size(this->Nodes);
  const std::uint32_t point = extra >= 0 ? this->Extras[extra] : this->Nodes[node];
  const int local = this->Locals[node] = this->Numbers.Number(point, this->PointCount);
  this->PointCount += local == this->PointCount;
  this->Ids[local] = point;
  this->Exposed[local] |= this->IsExposed;
  this->Ends[local].Value = this->Values[node];
  this->Ends[local].Reach = std::max(this->Ends[local].Reach, this->Reach);
  return local;
}

void GeneralCellScanner::PlaceEnds(const Fragment& fragment)
{
  std::array<std::uint8_t, Cluster::MaxPoints> used{};
  for (const int edge : fragment.Edges)
  {
    used[edge >> 8] = used[edge & 255] = 1;
  }
  const Id last = this->Grid.Values.Count - 1;
  for (int p = 0; p < this->PointCount; ++p)
  {
    this->OnBorder[p] = this->Grid.General->OnBorder[this->Ids[p]];
    this->Ends[p].Position = this->Grid.Points[std::min<Id>(this->Ids[p], last)];
  }
  for (int p = 0; p < this->PointCount; ++p)
  {
    if ((this->Ids[p] > last) & (used[p] != 0))
    {
      this->Ends[p].Position = this->Grid.Position(this->Ids[p], this->Terms);
    }
  }
}

void GeneralCellScanner::Flush()
{
  if (this->Counts.Primitives > 0)
  {
    const auto keep = [this](const auto& items)
    { return this->Memory.Copy(items.data(), this->PointCount).First; };
    const Fragment fragment = this->Builder.Finish(this->Dimension, this->Counts, this->Memory);
    this->PlaceEnds(fragment);
    this->Output.push_back({ fragment, this->Dimension,
      { keep(this->Ids), AllShared.data(), keep(this->OnBorder), keep(this->Exposed) },
      keep(this->Ends), this->FirstCell });
  }
  std::fill_n(this->Exposed.begin(), this->PointCount, 0);
  std::fill_n(this->Ends.begin(), this->PointCount, EdgeEnd{});
  this->Counts = {};
  this->PointCount = 0;
  this->Numbers.Clear();
  std::fill(this->Locals.begin(), this->Locals.end(), Unnumbered);
}

} // namespace fastcontour
