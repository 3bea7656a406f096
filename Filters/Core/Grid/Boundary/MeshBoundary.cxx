// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/Boundary.h"

#include <atomic>
#include <unordered_map>

namespace fastcontour
{
namespace
{

constexpr Id ClustersPerTask = 16;

/// For each point, the first that stands for the same place and value. Empty if all are alone.
std::vector<std::uint32_t> FindOriginals(const Mesh& mesh)
{
  const std::vector<std::uint8_t>& welded = mesh.Geometry->Welded;
  std::vector<std::uint32_t> originals(welded.empty() ? 0 : mesh.PointCount());
  std::unordered_map<std::uint64_t, std::uint32_t> known;
  std::vector<Term> terms;
  for (std::uint32_t point = 0; point < originals.size(); ++point)
  {
    std::uint64_t name = 0;
    if (point >= welded.size())
    {
      terms.clear();
      mesh.General->AppendTerms(point, *mesh.Topology, mesh.Weights, terms);
      for (const Term& term : terms)
      {
        name += Scatter(
          Scatter(originals[term.Node]) + HashPosition({ static_cast<float>(term.Weight) }));
      }
    }
    else if (welded[point] != 0)
    {
      name = Scatter(HashPosition(mesh.Points[point])) + HashPosition({ mesh.Values.At(point) });
    }
    originals[point] = name == 0 ? point : known.try_emplace(name, point).first->second;
  }
  return originals;
}

/**
 * Each facet's name is added to its points, so that the two sides of an inner one cancel. Only the
 * facets whose points all have something left are then compared.
 *
 * A face's name is negative from behind. Edges cancel in pairs whichever way they run, since
 * nothing tells which side of a curved sheet is up.
 */
class Netting
{
public:
  explicit Netting(const Mesh& mesh)
    : Grid(mesh)
    , Originals(FindOriginals(mesh))
    , Sums(2 * mesh.PointCount())
  {
  }

  FacetList Run(Executor& executor)
  {
    const std::vector<Cluster>& clusters = this->Grid.Topology->All;
    executor.ForRanges(Size(clusters), ClustersPerTask,
      [&](Id begin, Id end)
      {
        FacetList facets;
        for (Id c = begin; c < end; ++c)
        {
          facets.Read(this->Grid, clusters[c]);
          this->AddNames(facets);
        }
      });
    std::vector<FacetList> suspects(CeilDiv(Size(clusters), ClustersPerTask));
    executor.ForRanges(Size(clusters), ClustersPerTask,
      [&](Id begin, Id end)
      {
        FacetList facets;
        for (Id c = begin; c < end; ++c)
        {
          this->ListSuspects(clusters[c], facets, suspects[begin / ClustersPerTask]);
        }
      });
    return this->Net(suspects);
  }

private:
  /// The same from both sides but for Side, which is 0 for a facet that has collapsed.
  struct Name
  {
    std::uint64_t Hash;
    int Side;
  };

  Id Original(Id point) const { return this->Originals.empty() ? point : this->Originals[point]; }

  std::atomic<std::uint64_t>& SumAt(Id point, bool ofEdges)
  {
    return this->Sums[this->Original(point) + (ofEdges ? Size(this->Sums) / 2 : 0)];
  }

  Name NameOf(Range<const std::uint32_t> facet) const
  {
    std::uint64_t sum = 0;
    std::uint64_t last = Scatter(this->Original(facet[Size(facet) - 1]));
    for (Id c = 0; c < (Size(facet) == 2 ? 1 : Size(facet)); ++c)
    {
      const std::uint64_t next = Scatter(this->Original(facet[c]));
      sum += NameOfEdge(std::exchange(last, next), next);
    }
    return { Scatter(std::min(sum, 0 - sum)), (sum < 0 - sum) - (sum > 0 - sum) };
  }

  void AddNames(const FacetList& facets)
  {
    for (Id f = 0; f < facets.Count(); ++f)
    {
      const Range<const std::uint32_t> facet = facets[f];
      const Name name = this->NameOf(facet);
      const bool isEdge = facet.size() == 2;
      for (Id c = 0, last = Size(facet) - 1; name.Side != 0 && c < Size(facet); last = c++)
      {
        if (this->Original(facet[c]) != this->Original(facet[last]))
        {
          std::atomic<std::uint64_t>& sum = this->SumAt(facet[c], isEdge);
          isEdge ? sum.fetch_xor(name.Hash, std::memory_order_relaxed)
                 : sum.fetch_add(name.Side * name.Hash, std::memory_order_relaxed);
        }
      }
    }
  }

  void ListSuspects(const Cluster& cluster, FacetList& facets, FacetList& suspects)
  {
    const std::uint32_t* points = this->Grid.Topology->Points.data() + cluster.FirstPoint;
    if (cluster.Kind != Shape::General &&
      std::all_of(points, points + cluster.PointCount,
        [&](Id point) { return this->SumAt(point, DimensionOf(cluster.Kind) == 2) == 0; }))
    {
      return;
    }
    facets.Read(this->Grid, cluster);
    for (Id f = 0; f < facets.Count(); ++f)
    {
      const Range<const std::uint32_t> facet = facets[f];
      if (std::all_of(facet.begin(), facet.end(),
            [&](Id point) { return this->SumAt(point, facet.size() == 2) != 0; }))
      {
        suspects.Add(facet, facets.Cells[f]);
      }
    }
  }

  /// In a tangled mesh, two faces may look the same way. Both stay, and so the caps still close.
  FacetList Net(const std::vector<FacetList>& suspects) const
  {
    std::unordered_map<std::uint64_t, int> counts;
    const auto forEachSuspect = [&](auto&& visit)
    {
      for (const FacetList& list : suspects)
      {
        for (Id f = 0; f < list.Count(); ++f)
        {
          const Name name = this->NameOf(list[f]);
          const bool isEdge = list[f].size() == 2;
          visit(
            list, f, isEdge, counts[name.Hash + isEdge], isEdge ? std::abs(name.Side) : name.Side);
        }
      }
    };
    forEachSuspect([](const FacetList& /*list*/, Id /*f*/, bool isEdge, int& count, int side)
      { count = isEdge ? count ^ side : count + side; });
    FacetList open;
    forEachSuspect(
      [&](const FacetList& list, Id f, bool /*isEdge*/, int& count, int side)
      {
        if (count * side > 0)
        {
          count -= side;
          open.Add(list[f], list.Cells[f]);
        }
      });
    return open;
  }

  const Mesh& Grid;
  const std::vector<std::uint32_t> Originals;
  std::vector<std::atomic<std::uint64_t>> Sums; // for each point: of faces, and then of edges
};

} // namespace

FacetList FindOpenFacets(const Mesh& mesh, Executor& executor)
{
  return Netting(mesh).Run(executor);
}

} // namespace fastcontour
