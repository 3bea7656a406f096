// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/CellGraph.h"

#include "Core/Base/Bits.h"

#include <numeric>

namespace fastcontour
{
namespace
{

struct Facet
{
  std::array<std::uint32_t, 4> Points; // ascending, then ~0
  CellRef Cell;
  Id Entry; // in Neighbours
};

/// Appends the facets of `cell` whose lowest point is `point`.
void AppendFacets(const Clusters& clusters, const CellGraph& graph, CellRef cell, Id point,
  std::vector<Facet>& facets)
{
  const CellPoints points(clusters, cell);
  unsigned lower = 0;
  for (int c = 0; c < points.Count; ++c)
  {
    lower |= (points.Points[c] < point) << c;
  }
  const unsigned own = points.CornersAt(point);
  Id entry = graph.Across(clusters, cell) - graph.Neighbours.data();
  for (const unsigned corners : FacetsOf(clusters.All[ClusterOf(cell)].Kind))
  {
    if ((corners & own) != 0 && (corners & lower) == 0)
    {
      Facet facet{ { ~0U, ~0U, ~0U, ~0U }, cell, entry };
      int count = 0;
      ForEachBit(corners, [&](int c) { facet.Points[count++] = points.Points[c]; });
      std::sort(facet.Points.begin(), facet.Points.end());
      facets.push_back(facet);
    }
    ++entry;
  }
}

/// Calls `visit(cell, point)` once for each distinct point of each cell.
template <typename Visit>
void ForEachLink(const Clusters& clusters, Id pointCount, Executor& executor, Visit&& visit)
{
  std::vector<CellRef> lastCell(pointCount, NoCell);
  for (Id i = 0; i < Size(clusters.All); ++i)
  {
    for (int place = 0; place < clusters.All[i].CellCount; ++place)
    {
      const CellRef cell = RefOf(i, place);
      clusters.ForEachPoint(clusters.All[i], place,
        [&](std::uint32_t point)
        {
          if (std::exchange(lastCell[point], cell) != cell)
          {
            visit(cell, point);
          }
        });
    }
    if (i % 1024 == 1023)
    {
      executor.Poll();
    }
  }
}

} // namespace

PointLinks::PointLinks(const Clusters& clusters, Id pointCount, Executor& executor)
  : Starts(pointCount + 2)
{
  if (Size(clusters.All) > ClusterOf(NoCell))
  {
    throw InputError("One block of the mesh has too many cells for this filter: split it into "
                     "several blocks, or use Span Space Contour.");
  }
  ForEachLink(
    clusters, pointCount, executor, [&](CellRef, Id point) { ++this->Starts[point + 2]; });
  std::partial_sum(this->Starts.begin(), this->Starts.end(), this->Starts.begin());
  this->Cells.resize(this->Starts.back());
  ForEachLink(clusters, pointCount, executor,
    [&](CellRef cell, Id point) { this->Cells[this->Starts[point + 1]++] = cell; });
}

Id CellGraph::PlaceClusters(const Clusters& clusters)
{
  Id total = 0;
  this->Starts.reserve(clusters.All.size());
  for (const Cluster& cluster : clusters.All)
  {
    this->Starts.push_back(total);
    total += cluster.CellCount * Size(FacetsOf(cluster.Kind));
  }
  return total;
}

CellGraph::CellGraph(const Mesh& mesh, Executor& executor)
{
  const Clusters& clusters = *mesh.Topology;
  const Id pointCount = mesh.Values.Count;
  this->Neighbours.assign(this->PlaceClusters(clusters), NoCell);

  // Each facet is matched at its lowest point, so no two tasks write one entry.
  const PointLinks links(clusters, pointCount, executor);
  executor.ForRanges(pointCount, 4096,
    [&](Id begin, Id end)
    {
      std::vector<Facet> facets;
      for (Id point = begin; point < end; ++point)
      {
        facets.clear();
        for (const CellRef cell : links.Around(point))
        {
          if (clusters.All[ClusterOf(cell)].Kind != Shape::Other)
          {
            AppendFacets(clusters, *this, cell, point, facets);
          }
        }
        std::sort(facets.begin(), facets.end(),
          [](const Facet& a, const Facet& b) { return a.Points < b.Points; });
        for (Id i = 0; i + 1 < Size(facets); ++i)
        {
          if (facets[i].Points == facets[i + 1].Points && facets[i].Cell != facets[i + 1].Cell)
          {
            this->Neighbours[facets[i].Entry] = facets[i + 1].Cell;
            this->Neighbours[facets[i + 1].Entry] = facets[i].Cell;
            ++i;
          }
        }
      }
    });
  if (mesh.Others)
  {
    this->LinkOtherCells(mesh);
  }
}

void CellGraph::LinkOtherCells(const Mesh& mesh)
{
  // Their facets have any number of points, so they are matched by name.
  struct Side
  {
    std::uint64_t Name;
    CellRef Cell;
    CellRef* Across;
  };
  const Clusters& clusters = *mesh.Topology;
  for (const OtherCells::Cell& cell : mesh.Others->All)
  {
    this->OtherStarts.push_back(this->OtherStarts.back() + Faces(cell.Facets).Count());
  }
  this->OtherNeighbours.assign(this->OtherStarts.back(), NoCell);
  std::vector<Side> sides;
  const auto listOther = [&](CellRef cell, Id other)
  {
    const Range<const std::uint32_t> nodes = clusters.NodesOf(other);
    Faces(mesh.Others->All[other].Facets)
      .ForEach(
        [&](Range<const Faces::Corner> face)
        {
          sides.push_back({ NameOfFace(face, nodes), cell,
            &this->OtherNeighbours[this->FacetStarts.size() - 1] });
          for (const Faces::Corner& corner : face)
          {
            this->FacetPoints.push_back(nodes[corner.Node]);
          }
          this->FacetStarts.push_back(Size(this->FacetPoints));
        });
  };
  const auto listLinear = [&](CellRef cell, Shape shape)
  {
    CellRef* across =
      this->Neighbours.data() + (this->Across(clusters, cell) - this->Neighbours.data());
    for (const unsigned corners : FacetsOf(shape))
    {
      if (*across == NoCell)
      {
        const CellPoints points(clusters, cell);
        sides.push_back({ 0, cell, across });
        ForEachBit(corners, [&](int c) { sides.back().Name += Scatter(points.Points[c]); });
      }
      ++across;
    }
  };
  for (Id i = 0; i < Size(clusters.All); ++i)
  {
    const Cluster& cluster = clusters.All[i];
    for (int place = 0; place < cluster.CellCount; ++place)
    {
      cluster.Kind == Shape::Other ? listOther(RefOf(i, place), cluster.FirstCorner + place)
                                   : listLinear(RefOf(i, place), cluster.Kind);
    }
  }
  std::stable_sort(
    sides.begin(), sides.end(), [](const Side& a, const Side& b) { return a.Name < b.Name; });
  for (Id i = 0; i + 1 < Size(sides); ++i)
  {
    if (sides[i].Name == sides[i + 1].Name && sides[i].Cell != sides[i + 1].Cell)
    {
      *sides[i].Across = sides[i + 1].Cell;
      *sides[i + 1].Across = sides[i].Cell;
      ++i;
    }
  }
}

std::vector<std::uint8_t> PresentCells(const Mesh& mesh, Executor& executor)
{
  std::vector<std::uint8_t> present(mesh.CellCount());
  executor.ForEach(Size(mesh.Topology->All), 128,
    [&](Id i)
    {
      const Cluster& cluster = mesh.Topology->All[i];
      std::vector<Interval> ranges;
      mesh.CellRanges(cluster, ranges);
      std::transform(ranges.begin(), ranges.end(), present.begin() + cluster.FirstCell,
        [](const Interval& range) { return !range.IsEmpty(); });
    });
  return present;
}

void Write(RecordWriter& writer, const CellGraph& graph)
{
  writer.Write(graph.Neighbours);
}

CellGraph ReadGraph(RecordReader& reader, const Clusters& clusters, Executor& executor)
{
  CellGraph graph;
  graph.Neighbours = reader.Read<CellRef>();
  Expect(graph.PlaceClusters(clusters) == Size(graph.Neighbours));
  executor.ForEach(Size(graph.Neighbours), 8 * LightGrain,
    [&](Id i)
    {
      const CellRef cell = graph.Neighbours[i];
      Expect(cell == NoCell ||
        (ClusterOf(cell) < Size(clusters.All) &&
          clusters.All[ClusterOf(cell)].Kind != Shape::Other &&
          PlaceOf(cell) < clusters.All[ClusterOf(cell)].CellCount));
    });
  return graph;
}

} // namespace fastcontour
