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

/// Calls `visit(cell, point)` once for each distinct point of each linear cell.
template <typename Visit>
void ForEachLink(const Clusters& clusters, Executor& executor, Visit&& visit)
{
  for (Id i = 0; i < Size(clusters.All) && clusters.All[i].Kind != Shape::Other; ++i)
  {
    for (int place = 0; place < clusters.All[i].CellCount; ++place)
    {
      const CellPoints points(clusters, RefOf(i, place));
      for (const std::uint32_t* point = points.begin(); point != points.end(); ++point)
      {
        if (std::find(points.begin(), point, *point) == point)
        {
          visit(RefOf(i, place), *point);
        }
      }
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
  ForEachLink(clusters, executor, [&](CellRef, Id point) { ++this->Starts[point + 2]; });
  std::partial_sum(this->Starts.begin(), this->Starts.end(), this->Starts.begin());
  this->Cells.resize(this->Starts.back());
  ForEachLink(clusters, executor,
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

CellGraph::CellGraph(const Clusters& clusters, Id pointCount, Executor& executor)
{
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
          AppendFacets(clusters, *this, cell, point, facets);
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
