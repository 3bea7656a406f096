// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/Flood.h"

/**
 * @file
 * Implements Flood for a cluster of a mesh, as a breadth-first search through the CellGraph.
 */

namespace fastcontour
{
namespace
{

/// Returns a bit for each corner of the linear cell at `place` that is inside. `inside` has a bit
/// for each of the cluster's points.
unsigned InsideCorners(const Mesh& mesh, const Cluster& cluster, const GroupBits& inside, int place)
{
  const Id count = CornerCount(cluster.Kind);
  const std::uint8_t* corners = &mesh.Topology->Corners[cluster.FirstCorner + place * count];
  unsigned bits = 0;
  for (Id c = 0; c < count; ++c)
  {
    bits |= TestBit(inside, corners[c]) << c;
  }
  return bits;
}

/// Sets the front's Crossed and Cut, the first time that propagation enters its cluster.
void Prepare(const Mesh& mesh, const Cluster& cluster, double value, Front& front)
{
  std::array<double, Cluster::MaxPoints> values;
  mesh.ReadPoints(cluster, values.data());
  front.Cut[0] = {};
  bool complete = cluster.Kind != Shape::General && !mesh.HiddenCells;
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    front.Cut[0][p >> 4] |= (values[p] >= value) << (p & 15);
    complete &= !std::isnan(values[p]);
  }
  // In a linear cluster with no missing cell, all cells count as crossed, and each is tested only
  // when it is offered.
  front.Crossed.fill(complete ? 0xFFFF : 0);
  std::vector<Interval> ranges;
  if (!complete)
  {
    mesh.CellRanges(cluster, ranges);
  }
  for (int place = 0; place < Size(ranges); ++place)
  {
    front.Crossed[place >> 4] |= ranges[place].IsCutBy(value) << (place & 15);
  }
  front.Prepared = true;
}

} // namespace

void Flood(const Mesh& mesh, const CellGraph& graph, double value, Front& front,
  std::vector<CellWord>& exits)
{
  const Cluster& cluster = mesh.Topology->All[front.Group];
  if (!front.Prepared)
  {
    Prepare(mesh, cluster, value, front);
  }
  std::array<std::uint16_t, Cluster::MaxCells> queue;
  int queued = 0;
  const auto reach = [&](int place)
  {
    if (TestBit(front.Crossed, place) && !TestBit(front.Reached, place))
    {
      SetBit(front.Reached, place);
      queue[queued++] = static_cast<std::uint16_t>(place);
    }
  };
  const unsigned all = (1U << CornerCount(cluster.Kind)) - 1;
  ForEachPlace(front.Offered,
    [&](int place)
    {
      if (cluster.Kind == Shape::General ||
        InsideCorners(mesh, cluster, front.Cut[0], place) % all != 0)
      {
        reach(place);
      }
    });

  const auto enter = [&](CellRef other)
  {
    const Id slot = SlotOf(ClusterOf(other), PlaceOf(other));
    ClusterOf(other) == front.Group
      ? reach(PlaceOf(other))
      : exits.push_back({ slot / 64, std::uint64_t{ 1 } << (slot % 64) });
  };
  for (int next = 0; cluster.Kind == Shape::General && next < queued; ++next)
  {
    graph.ForEachGeneralFacet(*mesh.Topology, RefOf(front.Group, queue[next]),
      [&](Range<const std::uint32_t> points, CellRef other)
      {
        const bool isKnown = other == NoCell ||
          (ClusterOf(other) == front.Group && TestBit(front.Reached, PlaceOf(other)));
        if (!isKnown && RangeOfFacet(mesh, points).IsCutBy(value))
        {
          enter(other);
        }
      });
  }
  const Facets& facets = FacetsOf(cluster.Kind);
  const CellRef* neighbours = graph.Neighbours.data() + graph.Starts[front.Group];
  for (int next = 0; facets.size() > 0 && next < queued; ++next)
  {
    const unsigned inside = InsideCorners(mesh, cluster, front.Cut[0], queue[next]);
    const CellRef* across = neighbours + queue[next] * facets.size();
    for (const unsigned facet : facets)
    {
      const CellRef other = *across++;
      if ((inside & facet) != 0 && (inside & facet) != facet && other != NoCell)
      {
        enter(other);
      }
    }
  }
}

} // namespace fastcontour
