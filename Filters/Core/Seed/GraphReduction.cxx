// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/GraphReduction.h"

namespace fastcontour
{
namespace
{

constexpr Id ClustersPerTask = 256;

/// The most arcs that a cell may inherit. Dropping an arc can only add seeds, so this limit keeps
/// the sweep linear at little cost.
constexpr Id MostArcs = 24;

/// As the end of an arc, stands for any cell that needs nothing from this task: a seed, or a cell
/// of a later task.
constexpr CellRef Settled = NoCell;

/// The isovalues at which a cell is connected to the cell To. An arc is kept at the end that the
/// sweep reaches first.
struct Arc
{
  Interval Values;
  CellRef To;
};

/// One task of the sweep, which finds the seeds among the clusters from `begin` up to `end`.
class Reduction
{
public:
  Reduction(const Mesh& mesh, const CellGraph& graph, const std::vector<std::uint8_t>& present,
    Id begin, Id end)
    : Grid(mesh)
    , Topology(*mesh.Topology)
    , Graph(graph)
    , Present(present)
    , Begin(begin)
    , End(end)
    , Inherited(this->Topology.All[end - 1].FirstCell + this->Topology.All[end - 1].CellCount -
        this->Topology.All[begin].FirstCell)
  {
  }

  std::vector<SeedWord> Run(const std::function<bool(CellRef)>& given)
  {
    std::vector<Span> seeds;
    std::vector<Interval> ranges;
    for (Id i = this->Begin; i < this->End; ++i)
    {
      const Cluster& cluster = this->Topology.All[i];
      this->Grid.CellRanges(cluster, ranges);
      this->Grid.ReadPoints(cluster, this->Values.data());
      for (int place = 0; place < cluster.CellCount; ++place)
      {
        const bool stays = given && given(RefOf(i, place));
        if (ranges[place].CanBeCut() ? !this->Remove(RefOf(i, place), ranges[place], stays) : stays)
        {
          seeds.push_back({ ranges[place], SlotOf(i, place) });
        }
      }
    }
    return PackSeeds(std::move(seeds));
  }

private:
  /// Returns the arcs that the removal of earlier cells has given to a cell.
  std::vector<Arc>& InheritedBy(CellRef cell)
  {
    return this
      ->Inherited[NumberOf(this->Topology, cell) - this->Topology.All[this->Begin].FirstCell];
  }

  /// Sets Arcs to the cell's arcs in the reduced graph, those to the latest cells first.
  void GatherArcs(CellRef cell)
  {
    std::vector<Arc>& inherited = this->InheritedBy(cell);
    this->Arcs.assign(inherited.begin(), inherited.end());
    if (inherited.capacity() > 0)
    {
      inherited.clear();
      this->Spare.push_back(std::move(inherited));
    }
    const Cluster& cluster = this->Topology.All[ClusterOf(cell)];
    const CellRef* across = this->Graph.Across(this->Topology, cell);
    const Id firstCorner = cluster.FirstCorner + Id{ PlaceOf(cell) } * CornerCount(cluster.Kind);
    const auto add = [&](const Interval& values, CellRef other)
    {
      if (values.CanBeCut() && other != NoCell && other > cell &&
        this->Present[NumberOf(this->Topology, other)] != 0)
      {
        this->Arcs.push_back({ values, ClusterOf(other) < this->End ? other : Settled });
      }
    };
    for (const unsigned facet : FacetsOf(cluster.Kind))
    {
      Interval values;
      ForEachBit(
        facet, [&](int c) { values.Grow(this->Values[this->Topology.Corners[firstCorner + c]]); });
      add(values, *across++);
    }
    if (cluster.Kind == Shape::General)
    {
      this->Graph.ForEachGeneralFacet(this->Topology, cell,
        [&](Range<const std::uint32_t> points, CellRef other)
        { add(RangeOfFacet(this->Grid, points), other); });
    }
    std::sort(
      this->Arcs.begin(), this->Arcs.end(), [](const Arc& a, const Arc& b) { return a.To > b.To; });
  }

  /// Gives an arc to the cell `from`, or merges it into one to the same cell that it overlaps.
  void AddArc(CellRef from, const Arc& arc)
  {
    if (from == Settled || from == arc.To || !arc.Values.CanBeCut())
    {
      return;
    }
    std::vector<Arc>& arcs = this->InheritedBy(from);
    if (arcs.capacity() == 0 && !this->Spare.empty())
    {
      arcs = std::move(this->Spare.back());
      this->Spare.pop_back();
    }
    for (Arc& old : arcs)
    {
      if (old.To == arc.To && !Intersection(old.Values, arc.Values).IsEmpty())
      {
        old.Values.Grow(arc.Values);
        return;
      }
    }
    if (Size(arcs) < MostArcs)
    {
      arcs.push_back(arc);
    }
  }

  /// Sets Hubs to disjoint arcs: for each isovalue, the one to the latest cell that it reaches.
  void FindHubs()
  {
    this->Hubs.clear();
    for (const Arc& arc : this->Arcs)
    {
      double from = arc.Values.Min;
      for (Id h = 0; from < arc.Values.Max; ++h)
      {
        const double gapEnd = h < Size(this->Hubs)
          ? std::min(arc.Values.Max, this->Hubs[h].Values.Min)
          : arc.Values.Max;
        if (from < gapEnd)
        {
          this->Hubs.insert(this->Hubs.begin() + h, { { from, gapEnd }, arc.To });
        }
        from = std::max(from, this->Hubs[h].Values.Max);
      }
    }
  }

  /// Removes a cell, whose values span `range`, and connects its neighbours. Returns false if it
  /// must stay as a seed: because its arcs do not cover its range, or because of `stays`.
  bool Remove(CellRef cell, const Interval& range, bool stays)
  {
    this->GatherArcs(cell);
    this->FindHubs();
    double covered = range.Min;
    for (const Arc& hub : this->Hubs)
    {
      covered = hub.Values.Min <= covered ? hub.Values.Max : covered;
    }
    const bool removed = covered >= range.Max && !stays;
    if (!removed)
    {
      this->Hubs = { { range, Settled } };
    }
    // A star on the hub connects the neighbours as well as an arc for every pair would.
    for (const Arc& arc : this->Arcs)
    {
      for (const Arc& hub : this->Hubs)
      {
        this->AddArc(arc.To, { Intersection(arc.Values, hub.Values), hub.To });
      }
    }
    return removed;
  }

  const Mesh& Grid;
  const Clusters& Topology;
  const CellGraph& Graph;
  const std::vector<std::uint8_t>& Present;
  const Id Begin, End;                     // clusters
  std::vector<std::vector<Arc>> Inherited; // for each of the task's cells: see InheritedBy
  std::vector<std::vector<Arc>> Spare;     // the emptied lists of swept cells, to be used again
  std::array<double, Cluster::MaxPoints> Values; // at the points of the current cluster
  std::vector<Arc> Arcs, Hubs;                   // of the current cell
};

} // namespace

std::vector<SeedWord> FindSeedSet(const Mesh& mesh, const CellGraph& graph, Executor& executor,
  const std::function<bool(CellRef)>& given)
{
  const std::vector<std::uint8_t> present = PresentCells(mesh, executor);
  const Id clusters = Size(mesh.Topology->All);
  std::vector<std::vector<SeedWord>> taskSeeds(CeilDiv(clusters, ClustersPerTask));
  executor.ForRanges(clusters, ClustersPerTask,
    [&](Id begin, Id end) {
      taskSeeds[begin / ClustersPerTask] = Reduction(mesh, graph, present, begin, end).Run(given);
    });
  return Concatenate(std::move(taskSeeds));
}

} // namespace fastcontour
