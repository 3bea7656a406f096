// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/Boundary.h"

#include <atomic>
#include <unordered_map>

/**
 * @file
 * Finds the open facets of a mesh, without a table of all its facets. FindOpenFacets is declared in
 * Boundary.h.
 */

namespace fastcontour
{
namespace
{

constexpr Id ClustersPerTask = 16;

/**
 * Returns, for each point, the first point with the same position and value. Extra points are the
 * same if they blend the same points with the same weights. The result is empty if no two of the
 * mesh's points coincide.
 */
std::vector<std::uint32_t> FindOriginals(const Mesh& mesh)
{
  const std::vector<std::uint8_t>& welded = mesh.Geometry->Welded;
  std::vector<std::uint32_t> originals(welded.empty() ? 0 : mesh.PointCount());
  std::unordered_map<std::uint64_t, std::uint32_t> known;
  std::vector<Term> terms;
  for (std::uint32_t point = 0; point < originals.size(); ++point)
  {
    std::uint64_t key = 0;
    if (point >= welded.size())
    {
      terms.clear();
      mesh.General->AppendTerms(point, *mesh.Topology, mesh.Weights, terms);
      for (const Term& term : terms)
      {
        key += HashNumber(
          HashNumber(originals[term.Node]) + HashPosition({ static_cast<float>(term.Weight) }));
      }
    }
    else if (welded[point] != 0)
    {
      key = HashNumber(HashPosition(mesh.Points[point])) + HashPosition({ mesh.Values.At(point) });
    }
    originals[point] = key == 0 ? point : known.try_emplace(key, point).first->second;
  }
  return originals;
}

/**
 * Finds the open facets by cancellation. Each facet's hash is added to a sum at each of its points,
 * so that the two sides of an inner facet cancel. Only the candidates, whose points all have
 * something left, are then compared.
 *
 * A face's hash is negated when it is seen from behind. Edges cancel in pairs whichever way they
 * run, since nothing tells which side of a curved surface is up.
 */
class OpenFacetFinder
{
public:
  explicit OpenFacetFinder(const Mesh& mesh)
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
          this->AddHashes(facets);
        }
      });
    std::vector<FacetList> candidates(CeilDiv(Size(clusters), ClustersPerTask));
    executor.ForRanges(Size(clusters), ClustersPerTask,
      [&](Id begin, Id end)
      {
        FacetList facets;
        for (Id c = begin; c < end; ++c)
        {
          this->ListCandidates(clusters[c], facets, candidates[begin / ClustersPerTask]);
        }
      });
    return this->KeepUncancelled(candidates);
  }

private:
  /// Identifies a facet. Hash is the same from both sides. Side is 1 from one and -1 from the
  /// other, or 0 for a facet that has collapsed.
  struct FacetKey
  {
    std::uint64_t Hash;
    int Side;
  };

  Id Original(Id point) const { return this->Originals.empty() ? point : this->Originals[point]; }

  /// Returns the sum at a point of the hashes of its faces, or with `ofEdges` of its edges.
  std::atomic<std::uint64_t>& SumAt(Id point, bool ofEdges)
  {
    return this->Sums[this->Original(point) + (ofEdges ? Size(this->Sums) / 2 : 0)];
  }

  FacetKey KeyOf(Range<const std::uint32_t> facet) const
  {
    std::uint64_t sum = 0;
    std::uint64_t last = HashNumber(this->Original(facet[Size(facet) - 1]));
    for (Id c = 0; c < (Size(facet) == 2 ? 1 : Size(facet)); ++c)
    {
      const std::uint64_t next = HashNumber(this->Original(facet[c]));
      sum += HashOfEdge(std::exchange(last, next), next);
    }
    return { HashNumber(std::min(sum, 0 - sum)), (sum < 0 - sum) - (sum > 0 - sum) };
  }

  /// Adds each facet's hash to the sums at its points. Several threads may do so at once.
  void AddHashes(const FacetList& facets)
  {
    for (Id f = 0; f < facets.Count(); ++f)
    {
      const Range<const std::uint32_t> facet = facets[f];
      const FacetKey key = this->KeyOf(facet);
      const bool isEdge = facet.size() == 2;
      for (Id c = 0, last = Size(facet) - 1; key.Side != 0 && c < Size(facet); last = c++)
      {
        if (this->Original(facet[c]) != this->Original(facet[last]))
        {
          std::atomic<std::uint64_t>& sum = this->SumAt(facet[c], isEdge);
          isEdge ? sum.fetch_xor(key.Hash, std::memory_order_relaxed)
                 : sum.fetch_add(key.Side * key.Hash, std::memory_order_relaxed);
        }
      }
    }
  }

  /// Appends to `candidates` the cluster's facets that have a sum other than 0 at every point.
  /// `facets` is scratch memory.
  void ListCandidates(const Cluster& cluster, FacetList& facets, FacetList& candidates)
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
        candidates.Add(facet, facets.Cells[f]);
      }
    }
  }

  /// Returns the candidates that no other cancels. In a tangled mesh, two coincident faces may wind
  /// the same way. Both stay, and so the caps still close.
  FacetList KeepUncancelled(const std::vector<FacetList>& candidates) const
  {
    std::unordered_map<std::uint64_t, int> counts;
    const auto forEachCandidate = [&](auto&& visit)
    {
      for (const FacetList& list : candidates)
      {
        for (Id f = 0; f < list.Count(); ++f)
        {
          const FacetKey key = this->KeyOf(list[f]);
          const bool isEdge = list[f].size() == 2;
          visit(list, f, isEdge, counts[key.Hash + isEdge], isEdge ? std::abs(key.Side) : key.Side);
        }
      }
    };
    forEachCandidate([](const FacetList& /*list*/, Id /*f*/, bool isEdge, int& count, int side)
      { count = isEdge ? count ^ side : count + side; });
    FacetList open;
    forEachCandidate(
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
  return OpenFacetFinder(mesh).Run(executor);
}

} // namespace fastcontour
