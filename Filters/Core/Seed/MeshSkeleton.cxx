// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/DisjointSets.h"
#include "Core/Seed/Extrema.h"
#include "Core/Seed/GraphReduction.h"
#include "Core/Seed/Skeleton.h"

#include <bitset>

/**
 * @file
 * Implements FindSkeleton (see Skeleton.h) for a mesh. It anchors cells in parallel, and then
 * removes, one by one, each cell whose contact with the remaining cells is contractible.
 */

namespace fastcontour
{
namespace
{

/// Returns whether a simplicial complex on a cell's corners can shrink to a point, judged by its
/// being connected with an Euler characteristic of 1. Each simplex is a mask of corners.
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

/**
 * The most cells at a point, and the most points of a cell, that thinning deals with. Testing every
 * cell at a point against all the others takes quadratic time, and so does testing every point of a
 * cell. Where there are more than this, the cells stay: spare seeds do no harm.
 */
constexpr Id MostToTest = 256;

/// Thins one mesh to its skeleton, which Run returns.
class MeshThinning
{
public:
  MeshThinning(const Mesh& mesh, const CellGraph& graph, Executor& executor)
    : Grid(mesh)
    , Topology(*mesh.Topology)
    , Graph(graph)
    , Threads(executor)
    , Links(this->Topology, mesh.Values.Count, executor)
    , Marks(this->Topology.All.size() * Cluster::MaxCells)
    , HasHeld(mesh.Values.Count)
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
    this->Threads.ForEach(this->Grid.Values.Count, pointsPerTask,
      [&](Id point) { this->FindAnchors(point, anchors[point / pointsPerTask]); });
    for (const CellRef cell : Concatenate(std::move(anchors)))
    {
      this->State(cell) = Anchored;
    }

    const bool isSolid = std::all_of(this->Topology.All.begin(), this->Topology.All.end(),
      [](const Cluster& cluster)
      { return cluster.Kind != Shape::General && DimensionOf(cluster.Kind) == 3; });
    std::vector<CellRef> pending = isSolid ? this->MemoryOrder() : this->OutwardOrder();
    for (Id tries = 1; !pending.empty(); ++tries)
    {
      const CellRef cell = pending.back();
      pending.pop_back();
      if (this->State(cell) == Untried)
      {
        this->Topology.All[ClusterOf(cell)].Kind == Shape::General
          ? this->TryGeneralCell(cell, pending)
          : this->Try(cell, pending);
      }
      if (tries % LightGrain == 0)
      {
        this->Threads.Poll();
      }
    }

    // The inside of a general cell may hold a surface that its corners do not show.
    if (this->Grid.General)
    {
      return FindSeedSet(this->Grid, this->Graph, this->Threads,
        [this](CellRef cell) { return this->State(cell) != Gone; });
    }
    std::vector<std::vector<SeedWord>> clusterSeeds(this->Topology.All.size());
    this->Threads.ForEach(
      Size(clusterSeeds), 128, [&](Id i) { clusterSeeds[i] = this->RemainingCells(i); });
    return Concatenate(std::move(clusterSeeds));
  }

private:
  /// What thinning keeps for each cell.
  struct Mark
  {
    std::uint8_t State;  // a ThinningState
    std::uint8_t Shared; // corners in common with the cell being tried; otherwise 0
  };

  std::uint8_t& State(CellRef cell) { return this->Marks[cell].State; }

  bool HasManyCells(Id point) const { return Size(this->Links.Around(point)) > MostToTest; }

  bool HasManyPoints(CellRef cell) const
  {
    const Cluster& cluster = this->Topology.All[ClusterOf(cell)];
    return cluster.Kind == Shape::General &&
      Size(this->Topology.NodesOf(cluster.FirstCorner + PlaceOf(cell))) > MostToTest;
  }

  /// Appends the cells at a point that thinning must keep: one if the point is an extremum, those
  /// that are too costly to test, and those that FindLooseCells finds.
  void FindAnchors(Id point, std::vector<CellRef>& anchors)
  {
    std::vector<CellRef> cells;
    const Range<const CellRef> around = this->Links.Around(point);
    std::copy_if(around.begin(), around.end(), std::back_inserter(cells),
      [&](CellRef cell) { return this->State(cell) != Gone; });
    std::copy_if(cells.begin(), cells.end(), std::back_inserter(anchors),
      [&](CellRef cell) { return this->HasManyCells(point) || this->HasManyPoints(cell); });
    if (this->HasManyCells(point))
    {
      return;
    }
    // A neighbour that this passes over can only make a false extremum.
    const auto anyNeighbour = [&](Id centre, auto&& test)
    {
      const Range<const CellRef> links = this->Links.Around(centre);
      return !this->HasManyCells(centre) &&
        std::any_of(links.begin(), links.end(),
          [&](CellRef cell)
          {
            bool found = false;
            if (this->State(cell) != Gone && !this->HasManyPoints(cell))
            {
              this->Topology.ForEachPoint(this->Topology.All[ClusterOf(cell)], PlaceOf(cell),
                [&](Id other) { found = found || test(other); });
            }
            return found;
          });
    };
    if (!cells.empty() &&
      (IsExtremum(this->Grid.Values, point, 1, anyNeighbour) ||
        IsExtremum(this->Grid.Values, point, -1, anyNeighbour)))
    {
      anchors.push_back(cells.front());
    }
    if (!this->Grid.General && !this->IsInBall(point, cells))
    {
      this->FindLooseCells(point, cells, anchors);
    }
  }

  /// Returns whether the `cells` round a point are tetrahedra that close up, with a sphere's count
  /// of corners. That is the usual case, and spares the call of FindLooseCells.
  bool IsInBall(Id point, const std::vector<CellRef>& cells) const
  {
    constexpr Id mostCells = 80;
    std::array<std::uint32_t, 4 * mostCells> corners;
    Id count = 0;
    bool isClosed = Size(cells) <= mostCells && cells.size() == this->Links.Around(point).size();
    for (Id i = 0; isClosed && i < Size(cells); ++i)
    {
      isClosed = this->Topology.All[ClusterOf(cells[i])].Kind == Shape::Tetrahedron;
      const CellRef* across = this->Graph.Across(this->Topology, cells[i]);
      const CellPoints points(this->Topology, cells[i]);
      for (int c = 0; isClosed && c < 4; ++c)
      {
        isClosed = across[c] != NoCell;
        corners[count] = points.Points[c];
        count += std::count(corners.begin(), corners.begin() + count, points.Points[c]) == 0;
      }
    }
    return isClosed && 2 * (count - 1) - Size(cells) == 4;
  }

  /// For each later point that some of the `cells` round `point` share, appends those cells to
  /// `loose`, unless facets that have both points join them all.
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

  /// Calls `visit(across)` with the cell across each facet of a cell, or with NoCell.
  template <typename Visit>
  void ForEachNeighbour(CellRef cell, Visit&& visit) const
  {
    const Shape shape = this->Topology.All[ClusterOf(cell)].Kind;
    std::for_each_n(this->Graph.Across(this->Topology, cell), FacetsOf(shape).size(), visit);
    if (shape == Shape::General)
    {
      this->Graph.ForEachGeneralFacet(
        this->Topology, cell, [&](Range<const std::uint32_t>, CellRef across) { visit(across); });
    }
  }

  int DimensionOfCell(CellRef cell) const
  {
    const Cluster& cluster = this->Topology.All[ClusterOf(cell)];
    return cluster.Kind == Shape::General
      ? this->Grid.General->All[cluster.FirstCorner + PlaceOf(cell)].Subdivided->Dimension
      : DimensionOf(cluster.Kind);
  }

  /// Returns all the cells in the order of their clusters. Thinning in that order, or its reverse,
  /// peels a solid cube by cube along the Morton curve, and so works within the cache.
  std::vector<CellRef> MemoryOrder() const
  {
    std::vector<CellRef> order;
    order.reserve(this->Topology.CellIds.size());
    for (Id i = 0; i < Size(this->Topology.All); ++i)
    {
      for (int place = 0; place < this->Topology.All[i].CellCount; ++place)
      {
        order.push_back(RefOf(i, place));
      }
    }
    return order;
  }

  /**
   * Returns the remaining cells, breadth first through each connected component. Taken backwards,
   * that order peels the component layer by layer.
   *
   * A closed surface has no edge to peel from, so it loses one cell here. The void that it enclosed
   * counts for nothing: each isoline separates two extrema or crosses a loop, and those stay.
   */
  std::vector<CellRef> OutwardOrder()
  {
    std::vector<CellRef> order;
    std::vector<bool> listed(this->Marks.size());
    bool isClosed = false;
    const auto list = [&](CellRef cell)
    {
      const bool remains = cell != NoCell && this->State(cell) != Gone;
      isClosed &= remains;
      if (remains && !listed[cell])
      {
        listed[cell] = true;
        order.push_back(cell);
      }
    };
    for (Id i = 0, next = 0; i < Size(this->Topology.All); ++i)
    {
      for (int place = 0; place < this->Topology.All[i].CellCount; ++place)
      {
        const Id first = next;
        isClosed = this->DimensionOfCell(RefOf(i, place)) == 2;
        for (list(RefOf(i, place)); next < Size(order); ++next)
        {
          this->ForEachNeighbour(order[next], list);
        }
        const auto last = std::find_if(order.rbegin(), order.rend() - (isClosed ? first : next),
          [this](CellRef cell) { return this->State(cell) == Untried; });
        if (isClosed && last != order.rend() - first)
        {
          this->State(*last) = Gone;
        }
      }
    }
    return order;
  }

  /// Returns whether what a general cell shares with the remaining cells is connected and has no
  /// hole. The cell itself must be marked Gone first.
  bool IsGeneralCellSimple(CellRef cell)
  {
    const auto remains = [this](CellRef other)
    { return other != NoCell && this->State(other) != Gone; };
    std::vector<std::uint32_t> corners;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
    Id faces = 0;
    this->Graph.ForEachGeneralFacet(this->Topology, cell,
      [&](Range<const std::uint32_t> points, CellRef across)
      {
        faces += points.size() > 2 && remains(across);
        for (Id i = 0, last = Size(points) - 1; i < Size(points); last = i++)
        {
          const Range<const CellRef> around = this->Links.Around(points[i]);
          const Range<const CellRef> before = this->Links.Around(points[last]);
          if (std::any_of(around.begin(), around.end(), remains))
          {
            corners.push_back(points[i]);
          }
          // Each edge is met once in each direction.
          if (points[last] < points[i] &&
            std::any_of(around.begin(), around.end(),
              [&](CellRef other) {
                return remains(other) && std::binary_search(before.begin(), before.end(), other);
              }))
          {
            edges.emplace_back(points[last], points[i]);
          }
        }
      });
    std::sort(corners.begin(), corners.end());
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    const auto numberOf = [&](std::uint32_t point)
    { return std::lower_bound(corners.begin(), corners.end(), point) - corners.begin(); };
    DisjointSets<Id> components(Size(corners));
    for (const auto& [from, to] : edges)
    {
      components.Join(numberOf(from), numberOf(to));
    }
    return Size(corners) - Size(edges) + faces == 1 &&
      std::all_of(corners.begin(), corners.end(),
        [&](std::uint32_t point) { return components.Find(numberOf(point)) == 0; });
  }

  /// Marks a cell as Held, to be tried again when a cell that touches it goes.
  void Hold(CellRef cell)
  {
    this->State(cell) = Held;
    this->Topology.ForEachPoint(this->Topology.All[ClusterOf(cell)], PlaceOf(cell),
      [this](Id point) { this->HasHeld[point] = 1; });
  }

  /// Removes a general cell if it is simple, and otherwise holds it.
  void TryGeneralCell(CellRef cell, std::vector<CellRef>& pending)
  {
    this->State(cell) = Gone;
    if (!this->IsGeneralCellSimple(cell))
    {
      this->Hold(cell);
      return;
    }
    this->Topology.ForEachPoint(this->Topology.All[ClusterOf(cell)], PlaceOf(cell),
      [&](Id point) { this->Release(this->Links.Around(point), pending); });
  }

  /// Queues the Held ones among `cells` to be tried again, since they may no longer be needed.
  template <typename Cells>
  void Release(const Cells& cells, std::vector<CellRef>& pending)
  {
    for (const CellRef other : cells)
    {
      if (this->State(other) == Held)
      {
        this->State(other) = Untried;
        pending.push_back(other);
      }
    }
  }

  /// Returns the remaining cells that have one of some `corners` of a cell. Each one's Mark::Shared
  /// says which corners, and the caller must set it back to 0.
  Range<CellRef> MarkTouching(const CellPoints& points, unsigned corners)
  {
    Mark* marks = this->Marks.data();
    Id count = 0;
    for (; corners != 0; corners &= corners - 1)
    {
      const int c = LowestBit(corners);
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

  /// Returns whether a tetrahedron can go in the usual way: no other cell has the face, edge or
  /// corner where its open faces meet. That is quicker to see than all that it shares.
  bool CanCollapse(CellRef cell, const CellPoints& points)
  {
    const CellRef* across = this->Graph.Across(this->Topology, cell);
    unsigned meeting = 15;
    for (const unsigned facet : FacetsOf(Shape::Tetrahedron))
    {
      const CellRef other = *across++;
      meeting &= other != NoCell && this->State(other) != Gone ? 15 : facet;
    }
    bool isFree = meeting != 0 && meeting != 15;
    if (isFree && CountBits(meeting) < 3)
    {
      for (const CellRef other : this->MarkTouching(points, meeting))
      {
        isFree &= std::exchange(this->Marks[other].Shared, 0) != meeting;
      }
    }
    return isFree;
  }

  /// Removes a linear cell if what it shares with the remaining cells is contractible, and
  /// otherwise holds it. The Held cells that touch a removed one are added to `pending`.
  void Try(CellRef cell, std::vector<CellRef>& pending)
  {
    this->State(cell) = Gone;
    const CellPoints points(this->Topology, cell);
    if (this->Topology.All[ClusterOf(cell)].Kind == Shape::Tetrahedron &&
      this->CanCollapse(cell, points))
    {
      for (const std::uint32_t point : points)
      {
        if (std::exchange(this->HasHeld[point], 0) != 0)
        {
          this->Release(this->Links.Around(point), pending);
        }
      }
      return;
    }
    const Range<CellRef> touching = this->MarkTouching(points, (1U << points.Count) - 1);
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
      this->Hold(cell);
      return;
    }
    this->Release(touching, pending);
  }

  /// Returns the cells of the cluster `i` that thinning has left, as seeds.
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
  Executor& Threads;
  const PointLinks Links;
  std::vector<Mark> Marks;             // by CellRef
  std::vector<std::uint8_t> HasHeld;   // for each point: whether a cell round it may be Held
  std::vector<CellRef> Touching;       // holds the result of MarkTouching
  std::vector<std::uint8_t> Simplices; // scratch memory for Try
};

} // namespace

std::vector<SeedWord> FindSkeleton(const Mesh& mesh, const CellGraph& graph, Executor& executor)
{
  return MeshThinning(mesh, graph, executor).Run();
}

} // namespace fastcontour
