// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/CellGraph.h"

#include "Core/Base/Bits.h"
#include "Core/Base/Sort.h"
#include "Core/Grid/Mesh/CellOrder.h"

#include <numeric>

namespace fastcontour
{
namespace
{

/// Throws InputError if there are too many clusters for a CellRef.
void CheckClusterCount(const Clusters& clusters)
{
  if (Size(clusters.All) > ClusterOf(NoCell))
  {
    throw InputError("One block of the mesh has too many cells for this filter: split it into "
                     "several blocks, or use Span Space Contour.");
  }
}

/// Sets `across` for the facets that meet within the linear cluster `index`. The unmatched facets
/// get NoCell, and are appended to `open`.
void LinkWithin(const Clusters& clusters, Id index, CellRef* across, std::vector<FacetSide>& open)
{
  constexpr int slots = 16 * Cluster::MaxCells;
  const Cluster& cluster = clusters.All[index];
  std::array<std::uint64_t, Cluster::MaxPoints> ofPoints;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    ofPoints[p] = HashNumber(clusters.Points[cluster.FirstPoint + p]);
  }
  const Facets& facets = FacetsOf(cluster.Kind);
  const int count = CornerCount(cluster.Kind);
  const int sides = cluster.CellCount * facets.Count;
  std::array<std::uint64_t, 6 * Cluster::MaxCells + 1> names; // from 1 on, as in the table
  std::array<std::uint16_t, 6 * Cluster::MaxCells + 1> partners{};
  std::array<std::uint16_t, slots> table{};
  const std::uint8_t* corners = clusters.Corners.data() + cluster.FirstCorner;
  for (int side = 1; side <= sides; corners += count)
  {
    for (const unsigned facet : facets)
    {
      std::uint64_t name = 0;
      ForEachBit(facet, [&](int c) { name += ofPoints[corners[c]]; });
      names[0] = names[side] = name; // so a free slot ends the search too
      std::size_t slot = name % slots;
      while (names[table[slot]] != name)
      {
        slot = (slot + 1) % slots;
      }
      const std::uint16_t other = std::exchange(table[slot], side);
      partners[side] = Choose<std::uint16_t>(partners[other] == 0, other, 0);
      partners[partners[side]] = side;
      partners[0] = 0;
      ++side;
    }
  }
  for (int side = 0; side < sides; ++side)
  {
    const int place = side / facets.Count;
    const int other = (partners[side + 1] - 1) / facets.Count;
    const bool isOpen = partners[side + 1] == 0 || other == place;
    across[side] = isOpen ? NoCell : RefOf(index, other);
    if (isOpen)
    {
      open.push_back({ names[side + 1], RefOf(index, place), across + side });
    }
  }
}

/// Pairs up the facet sides that have the same Name, and writes each one's cell to the other's
/// Across.
void Match(const std::vector<std::vector<FacetSide>>& lists, Executor& executor)
{
  // A key holds the high bits of a side's Name, the number of its list, and its index in that.
  std::vector<Id> starts{ 0 };
  Id longest = 0;
  for (const std::vector<FacetSide>& list : lists)
  {
    starts.push_back(starts.back() + Size(list));
    longest = std::max(longest, Size(list));
  }
  const int indexBits = BitsFor(longest + 1);
  const std::uint64_t mask = (std::uint64_t{ 1 } << (indexBits + BitsFor(Size(lists) + 1))) - 1;
  const Id count = starts.back();
  Buffer memory = Buffer::Of<std::uint64_t>(count);
  executor.For(Size(lists),
    [&](Id list)
    {
      for (Id i = 0; i < Size(lists[list]); ++i)
      {
        memory.As<std::uint64_t>()[starts[list] + i] =
          (lists[list][i].Name & ~mask) | list << indexBits | i;
      }
    });
  SortKeys(
    memory, count, 256, [](std::uint64_t key) { return key >> 56; }, executor);
  const auto* keys = memory.As<std::uint64_t>();
  const auto sideAt = [&](Id i) -> const FacetSide&
  { return lists[(keys[i] & mask) >> indexBits][keys[i] & ((Id{ 1 } << indexBits) - 1)]; };
  const auto continuesRun = [&](Id i)
  { return i > 0 && i < count && (keys[i] ^ keys[i - 1]) <= mask; };
  executor.ForRanges(count, LightGrain,
    [&](Id begin, Id end)
    {
      // A run of like keys belongs to the task that it starts in.
      for (; continuesRun(begin) && begin < end; ++begin)
      {
      }
      for (Id i = begin; i < end || (begin < end && continuesRun(i)); ++i)
      {
        Prefetch(&sideAt(std::min(i + 16, count - 1)));
        const FacetSide& side = sideAt(i);
        for (Id j = i + 1; continuesRun(j) && *side.Across == NoCell; ++j)
        {
          const FacetSide& other = sideAt(j);
          if (other.Name == side.Name && other.Cell != side.Cell && *other.Across == NoCell)
          {
            *side.Across = other.Cell;
            *other.Across = side.Cell;
          }
        }
      }
    });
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
  CheckClusterCount(clusters);
  ResizeLarge(this->Neighbours, this->PlaceClusters(clusters));
  constexpr Id clustersPerTask = 32;
  std::vector<std::vector<FacetSide>> open(CeilDiv(Size(clusters.All), clustersPerTask));
  executor.ForEach(Size(clusters.All), clustersPerTask,
    [&](Id i) {
      LinkWithin(clusters, i, this->Neighbours.data() + this->Starts[i], open[i / clustersPerTask]);
    });
  if (mesh.General)
  {
    this->ListGeneralFacets(mesh, clustersPerTask, open);
  }
  Match(open, executor);
}

void CellGraph::ListGeneralFacets(
  const Mesh& mesh, Id clustersPerList, std::vector<std::vector<FacetSide>>& lists)
{
  const Clusters& clusters = *mesh.Topology;
  for (const GeneralCells::Cell& cell : mesh.General->All)
  {
    this->GeneralStarts.push_back(this->GeneralStarts.back() + Faces(cell.Facets).Count());
  }
  this->GeneralNeighbours.assign(this->GeneralStarts.back(), NoCell);
  for (Id i = 0; i < Size(clusters.All); ++i)
  {
    const Cluster& cluster = clusters.All[i];
    for (int place = 0; cluster.Kind == Shape::General && place < cluster.CellCount; ++place)
    {
      const Range<const std::uint32_t> nodes = clusters.NodesOf(cluster.FirstCorner + place);
      Faces(mesh.General->All[cluster.FirstCorner + place].Facets)
        .ForEach(
          [&](Range<const Faces::Corner> face)
          {
            lists[i / clustersPerList].push_back({ HashOfFace(face, nodes), RefOf(i, place),
              &this->GeneralNeighbours[this->FacetStarts.size() - 1] });
            for (const Faces::Corner& corner : face)
            {
              this->FacetPoints.push_back(nodes[corner.Node]);
            }
            this->FacetStarts.push_back(Size(this->FacetPoints));
          });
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
          clusters.All[ClusterOf(cell)].Kind != Shape::General &&
          PlaceOf(cell) < clusters.All[ClusterOf(cell)].CellCount));
    });
  return graph;
}

} // namespace fastcontour
