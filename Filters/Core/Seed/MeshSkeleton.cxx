// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/DisjointSets.h"
#include "Core/Seed/Extrema.h"
#include "Core/Seed/Skeleton.h"

#include <bitset>

namespace fastcontour
{
namespace
{

/// Whether a complex on a cell's corners, given as sets of corners, can shrink to a point.
bool IsContractible(const std::vector<std::uint8_t>& simplices)
{
  std::bitset<256> faces;
  int euler = 0;
  unsigned corners = 0;
  for (const unsigned simplex : simplices)
  {
    corners |= simplex;
    for (unsigned face = faces[simplex] ? 0 : simplex; face != 0; face = (face - 1) & simplex)
    {
      euler += faces[face] ? 0 : (CountBits(face) % 2 == 1 ? 1 : -1);
      faces[face] = true;
    }
  }
  unsigned reached = corners & (0 - corners);
  for (unsigned before = 0; reached != before;)
  {
    before = reached;
    for (const unsigned simplex : simplices)
    {
      reached |= (simplex & reached) != 0 ? simplex : 0;
    }
  }
  return euler == 1 && reached == corners;
}

class Thinning
{
public:
  Thinning(const Mesh& mesh, const CellGraph& graph, Executor& executor)
    : Grid(mesh)
    , Topology(*mesh.Topology)
    , Graph(graph)
    , Loops(executor)
    , Links(this->Topology, mesh.Values.Count, executor)
    , Marks(this->Topology.All.size() * Cluster::MaxCells)
  {
    const std::vector<std::uint8_t> present = PresentCells(mesh, executor);
    for (Id i = 0; i < Size(this->Topology.All); ++i)
    {
      for (int place = 0; place < this->Topology.All[i].CellCount; ++place)
      {
        this->State(RefOf(i, place)) = present[this->Topology.All[i].FirstCell + place];
      }
    }
  }

  std::vector<SeedWord> Run()
  {
    constexpr Id pointsPerTask = 4096;
    std::vector<std::vector<CellRef>> anchors(CeilDiv(this->Grid.Values.Count, pointsPerTask));
    this->Loops.ForEach(this->Grid.Values.Count, pointsPerTask,
      [&](Id point) { this->FindAnchors(point, anchors[point / pointsPerTask]); });
    for (const CellRef cell : Concatenate(std::move(anchors)))
    {
      this->State(cell) = Anchored;
    }

    std::vector<CellRef> pending = this->OutwardOrder();
    for (Id tries = 1; !pending.empty(); ++tries)
    {
      const CellRef cell = pending.back();
      pending.pop_back();
      if (this->State(cell) == Untried)
      {
        this->Try(cell, pending);
      }
      if (tries % LightGrain == 0)
      {
        this->Loops.Poll();
      }
    }

    std::vector<std::vector<SeedWord>> parts(this->Topology.All.size());
    this->Loops.ForEach(Size(parts), 128, [&](Id i) { parts[i] = this->RemainingCells(i); });
    return Concatenate(std::move(parts));
  }

private:
  struct Mark
  {
    std::uint8_t State;
    std::uint8_t Shared; // corners in common with the cell being tried; otherwise 0
  };

  std::uint8_t& State(CellRef cell) { return this->Marks[cell].State; }

  void FindAnchors(Id point, std::vector<CellRef>& anchors)
  {
    std::vector<CellRef> cells;
    const Range<const CellRef> around = this->Links.Around(point);
    std::copy_if(around.begin(), around.end(), std::back_inserter(cells),
      [&](CellRef cell) { return this->State(cell) != Gone; });
    const auto anyNeighbour = [&](Id centre, auto&& test)
    {
      const Range<const CellRef> links = this->Links.Around(centre);
      return std::any_of(links.begin(), links.end(),
        [&](CellRef cell)
        {
          const CellPoints points(this->Topology, cell);
          return this->State(cell) != Gone && std::any_of(points.begin(), points.end(), test);
        });
    };
    if (!cells.empty() &&
      (IsExtremum(this->Grid.Values, point, 1, anyNeighbour) ||
        IsExtremum(this->Grid.Values, point, -1, anyNeighbour)))
    {
      anchors.push_back(cells.front());
    }
    this->FindLooseCells(point, cells, anchors);
  }

  /// Appends the cells that share `point` and a later point, unless facets with both join them all.
  void FindLooseCells(
    Id point, const std::vector<CellRef>& cells, std::vector<CellRef>& loose) const
  {
    std::vector<std::pair<std::uint32_t, CellRef>> pairs;
    for (const CellRef cell : cells)
    {
      for (const std::uint32_t other : CellPoints(this->Topology, cell))
      {
        if (other > point)
        {
          pairs.emplace_back(other, cell);
        }
      }
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());

    DisjointSets<Id> fans(Size(pairs));
    for (Id i = 0; i < Size(pairs); ++i)
    {
      const auto [other, cell] = pairs[i];
      const CellPoints points(this->Topology, cell);
      const CellRef* across = this->Graph.Across(this->Topology, cell);
      for (const unsigned facet : FacetsOf(this->Topology.All[ClusterOf(cell)].Kind))
      {
        const std::pair<std::uint32_t, CellRef> next{ other, *across++ };
        if (next.second > cell && (facet & points.CornersAt(point)) != 0 &&
          (facet & points.CornersAt(other)) != 0)
        {
          const auto found = std::lower_bound(pairs.begin() + i, pairs.end(), next);
          fans.Join(i, found != pairs.end() && *found == next ? found - pairs.begin() : i);
        }
      }
    }
    for (Id begin = 0, end = 0; begin < Size(pairs); begin = end)
    {
      bool joined = true;
      for (; end < Size(pairs) && pairs[end].first == pairs[begin].first; ++end)
      {
        joined &= fans.Find(end) == begin;
      }
      for (Id i = begin; !joined && i < end; ++i)
      {
        loose.push_back(pairs[i].second);
      }
    }
  }

  /// Breadth first through each piece. Taken backwards, it peels the piece layer by layer.
  std::vector<CellRef> OutwardOrder()
  {
    std::vector<CellRef> order;
    std::vector<bool> listed(this->Marks.size());
    const auto list = [&](CellRef cell)
    {
      if (cell != NoCell && this->State(cell) != Gone && !listed[cell])
      {
        listed[cell] = true;
        order.push_back(cell);
      }
    };
    Id next = 0;
    for (Id i = 0; i < Size(this->Topology.All) && this->Topology.All[i].Kind != Shape::Other; ++i)
    {
      for (int place = 0; place < this->Topology.All[i].CellCount; ++place)
      {
        for (list(RefOf(i, place)); next < Size(order); ++next)
        {
          const Shape shape = this->Topology.All[ClusterOf(order[next])].Kind;
          std::for_each_n(
            this->Graph.Across(this->Topology, order[next]), FacetsOf(shape).size(), list);
        }
      }
    }
    return order;
  }

  /// The remaining cells that share a point with `cell`. Their marks say which.
  Range<CellRef> MarkTouching(CellRef cell)
  {
    const CellPoints points(this->Topology, cell);
    Mark* marks = this->Marks.data();
    Id count = 0;
    for (int c = 0; c < points.Count; ++c)
    {
      const Range<const CellRef> around = this->Links.Around(points.Points[c]);
      this->Touching.resize(std::max(Size(this->Touching), count + Size(around)));
      CellRef* touching = this->Touching.data();
      for (const CellRef other : around) // no branch here could be predicted
      {
        const Mark mark = marks[other];
        const unsigned remains = mark.State != Gone;
        touching[count] = other;
        count += remains & (mark.Shared == 0);
        marks[other].Shared = mark.Shared | remains << c;
      }
    }
    return { this->Touching.data(), this->Touching.data() + count };
  }

  /// A cell may go if what it shares with the remaining cells is contractible.
  void Try(CellRef cell, std::vector<CellRef>& pending)
  {
    this->State(cell) = Gone;
    const Range<CellRef> touching = this->MarkTouching(cell);
    std::array<std::uint64_t, 4> seen{};
    for (const CellRef other : touching)
    {
      const std::uint8_t corners = std::exchange(this->Marks[other].Shared, 0);
      seen[corners >> 6] |= std::uint64_t{ 1 } << (corners & 63);
    }
    this->Simplices.clear();
    for (int word = 3; word >= 0; --word)
    {
      ForEachBit(seen[word], [&](int bit) { this->Simplices.push_back(64 * word + bit); });
    }
    if (!IsContractible(this->Simplices))
    {
      this->State(cell) = Held;
      return;
    }
    for (const CellRef other : touching)
    {
      if (this->State(other) == Held)
      {
        this->State(other) = Untried;
        pending.push_back(other);
      }
    }
  }

  std::vector<SeedWord> RemainingCells(Id i) const
  {
    const Cluster& cluster = this->Topology.All[i];
    std::vector<Interval> ranges;
    this->Grid.CellRanges(cluster, ranges);
    std::vector<Span> cells;
    for (int place = 0; place < cluster.CellCount; ++place)
    {
      if (this->Marks[RefOf(i, place)].State != Gone)
      {
        cells.push_back({ ranges[place], SlotOf(i, place) });
      }
    }
    return PackSeeds(std::move(cells));
  }

  const Mesh& Grid;
  const Clusters& Topology;
  const CellGraph& Graph;
  Executor& Loops;
  const PointLinks Links;
  std::vector<Mark> Marks; // by CellRef
  std::vector<CellRef> Touching;
  std::vector<std::uint8_t> Simplices;
};

} // namespace

std::vector<SeedWord> FindSkeleton(const Mesh& mesh, const CellGraph& graph, Executor& executor)
{
  return Thinning(mesh, graph, executor).Run();
}

} // namespace fastcontour
