// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/GeneralCells.h"

#include "Core/Base/Bits.h"
#include "Core/Grid/Field/Interval.h"

#include <cfloat>

namespace fastcontour
{
namespace
{

/// The most points that a convex point set may have. Finding its hull takes the cube of that many
/// steps.
constexpr Id MostConvexPoints = 256;

bool HasOwnFaces(CellType type)
{
  return type == CellType::Polyhedron || type == CellType::ConvexPointSet;
}

/// Throws InputError unless a cell of that type can be contoured with `size` points. Returns the
/// degrees of a Lagrange or Bézier cell, and zeros for any other.
Index3 CheckSize(Id cell, CellType type, Id size, const CellDetails& details)
{
  const Shape shape = HigherOrderShape(type);
  const std::optional<Vec3> given = shape == Shape::None ? std::nullopt : details.DegreesOf(cell);
  const std::optional<Index3> degrees =
    shape == Shape::None ? Index3{} : DegreesOf(shape, size, given);
  const std::optional<bool> fits =
    shape == Shape::None ? TakesPoints(type, size) : degrees.has_value();
  if (!fits)
  {
    throw BadCell(cell,
      "has the type " + std::to_string(static_cast<int>(type)) + ", which cannot be contoured");
  }
  if (!*fits || !degrees)
  {
    throw BadCell(cell,
      "has " + std::to_string(size) + " points, which its type " +
        (given ? "and its HigherOrderDegrees do" : "does") + " not take");
  }
  if (const Id degree = *std::max_element(degrees->begin(), degrees->end()); degree > MostDegree)
  {
    throw InputError("Cell " + std::to_string(cell) + " has the degree " + std::to_string(degree) +
      ", and the limit is " + std::to_string(MostDegree) +
      ": split it into cells of a lower degree.");
  }
  if (type == CellType::ConvexPointSet && size > MostConvexPoints)
  {
    throw InputError("Cell " + std::to_string(cell) + " is a convex point set of more than " +
      std::to_string(MostConvexPoints) + " points: give it as a polyhedron, with its faces.");
  }
  return *degrees;
}

/// Reads the faces of polyhedra and convex point sets, reusing its scratch memory for each.
struct PolyhedronReader
{
  const CellDetails& Details;
  const Coordinates& Points;
  FaceList List;
  std::vector<std::uint64_t> PointsAndNodes; // sorted; each is a point id << 32 | its node
  FaceWriter Writer;

  /// Appends a cell's faces to `words`, as Faces reads them. Returns what is wrong with the cell,
  /// as text for BadCell, or an empty string if nothing is.
  std::string Append(Id cell, Range<const std::uint32_t> nodes, std::vector<std::uint32_t>& words)
  {
    if (this->Details.TypeOf(cell) == CellType::ConvexPointSet)
    {
      std::vector<Vec3> positions(nodes.size());
      std::transform(nodes.begin(), nodes.end(), positions.begin(),
        [this](Id point) { return this->Points[point]; });
      return this->Writer.AppendSolid(ConvexHull(positions), words)
        ? ""
        : "is a convex point set whose hull is unclear";
    }
    this->List.clear();
    if (!this->Details.AppendFaces(cell, this->List))
    {
      return "is a polyhedron whose faces are missing";
    }
    this->List.erase(this->List.begin());
    const std::string fault = this->ReplaceIdsWithNodes(nodes);
    return !fault.empty() || this->Writer.AppendSolid(this->List, words)
      ? fault
      : "is a polyhedron whose faces do not close up";
  }

  /// Replaces the point ids in List with their indices in `nodes`. Returns what is wrong with the
  /// faces, or an empty string.
  std::string ReplaceIdsWithNodes(Range<const std::uint32_t> nodes)
  {
    this->PointsAndNodes.clear();
    for (Id node = 0; node < Size(nodes); ++node)
    {
      this->PointsAndNodes.push_back(std::uint64_t{ nodes[node] } << 32 | node);
    }
    std::sort(this->PointsAndNodes.begin(), this->PointsAndNodes.end());
    for (Id at = 0; at < Size(this->List); at += this->List[at] + 1)
    {
      for (Id i = at + 1; i <= at + this->List[at]; ++i)
      {
        const auto found = std::lower_bound(this->PointsAndNodes.begin(),
          this->PointsAndNodes.end(), static_cast<std::uint64_t>(this->List[i]) << 32);
        if (found == this->PointsAndNodes.end() || static_cast<Id>(*found >> 32) != this->List[i])
        {
          return "has a face with point id " + std::to_string(this->List[i]) +
            ", which is not one of its own";
        }
        this->List[i] = static_cast<std::uint32_t>(*found);
      }
      if (this->List[at] < 3)
      {
        return "has a face of fewer than 3 points";
      }
    }
    return {};
  }
};

} // namespace

GeneralCells::GeneralCells(const Clusters& clusters, const CellDetails& details,
  const Coordinates& points, Id pointCount, Executor& executor)
  : MeshPoints(pointCount)
{
  this->ChooseSubdivisions(clusters, details);
  this->ReadFaces(clusters, details, points, executor);
  this->NumberExtras(clusters);
  this->MarkBorders(clusters);
  this->MarkExposed(clusters);
}

void GeneralCells::ChooseSubdivisions(const Clusters& clusters, const CellDetails& details)
{
  this->All.reserve(clusters.GeneralCount());
  Id extras = 0;
  for (Id i = 0; i < clusters.GeneralCount(); ++i)
  {
    const Id cell = clusters.GeneralId(i);
    const CellType type = details.TypeOf(cell);
    const Index3 degrees = CheckSize(cell, type, Size(clusters.NodesOf(i)), details);
    const Id nodes = HasOwnFaces(type) ? 0 : Size(clusters.NodesOf(i));
    const Subdivision& subdivision =
      this->Subdivisions.try_emplace({ type, nodes, degrees }, type, nodes, degrees).first->second;
    this->All.push_back({ &subdivision, subdivision.Facets.data(),
      std::exchange(extras, extras + subdivision.Extras), false });
  }
  this->ExtraIds.resize(extras);
}

void GeneralCells::ReadFaces(const Clusters& clusters, const CellDetails& details,
  const Coordinates& points, Executor& executor)
{
  constexpr Id cellsPerTask = 1024;
  this->Words.resize(CeilDiv(Size(this->All), cellsPerTask));
  // Each task keeps its first fault, so that the one reported does not depend on the threads.
  std::vector<std::pair<Id, std::string>> faults(this->Words.size());
  executor.ForRanges(Size(this->All), cellsPerTask,
    [&](Id begin, Id end)
    {
      std::vector<std::uint32_t>& words = this->Words[begin / cellsPerTask];
      std::vector<std::pair<Id, Id>> starts;
      PolyhedronReader reader{ details, points, {}, {}, {} };
      for (Id i = begin; i < end; ++i)
      {
        if (this->All[i].Subdivided->Nodes == 0)
        {
          starts.emplace_back(i, Size(words));
          if (std::string fault = reader.Append(clusters.GeneralId(i), clusters.NodesOf(i), words);
              !fault.empty())
          {
            faults[begin / cellsPerTask] = { clusters.GeneralId(i), fault };
            return;
          }
        }
      }
      words.shrink_to_fit();
      for (const auto& [i, start] : starts)
      {
        this->All[i].Facets = &words[start];
      }
    });
  for (const auto& [cell, fault] : faults)
  {
    if (!fault.empty())
    {
      throw BadCell(cell, fault);
    }
  }
}

void GeneralCells::NumberExtras(const Clusters& clusters)
{
  // An extra point is identified by a hash of the node that it stands in for, or of those that it
  // is blended from.
  std::vector<std::pair<std::uint64_t, std::uint32_t>> table(2 * this->ExtraIds.size() + 1);
  std::vector<Term> terms;
  for (Id i = 0; i < Size(this->All); ++i)
  {
    const Subdivision& subdivision = *this->All[i].Subdivided;
    for (Id extra = 0; extra < subdivision.Extras; ++extra)
    {
      terms.assign(
        subdivision.MovesNodes() ? 1 : 0, { subdivision.Nodes - subdivision.Extras + extra, 1 });
      if (terms.empty())
      {
        subdivision.AppendTerms(extra, terms);
      }
      std::uint64_t hash = 0;
      for (const Term& term : terms)
      {
        hash += HashNumber(clusters.NodesOf(i)[term.Node]);
      }
      std::size_t slot = hash % table.size();
      while (table[slot].second != 0 && table[slot].first != hash)
      {
        slot = slot + 1 == table.size() ? 0 : slot + 1;
      }
      if (table[slot].second == 0)
      {
        table[slot] = { hash, static_cast<std::uint32_t>(this->MeshPoints + Size(this->Extras)) };
        this->Extras.push_back(
          { static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(extra) });
      }
      this->ExtraIds[this->All[i].FirstExtra + extra] = table[slot].second;
    }
  }
  CheckMeshSize(this->MeshPoints + Size(this->Extras));
  this->Extras.shrink_to_fit();
}

void GeneralCells::MarkBorders(const Clusters& clusters)
{
  constexpr Id none = -1;
  constexpr Id several = -2;
  std::vector<Id> subdomains(this->MeshPoints + Size(this->Extras), none);
  for (const std::uint32_t point : clusters.Points)
  {
    subdomains[point] = several;
  }
  for (Id c = 0; c < Size(clusters.All); ++c)
  {
    const Cluster& cluster = clusters.All[c];
    const auto mark = [&, subdomain = c / SubdomainSize](std::uint32_t point)
    {
      subdomains[point] =
        Choose((subdomains[point] == none) | (subdomains[point] == subdomain), subdomain, several);
    };
    for (Id i = cluster.FirstCorner;
         cluster.Kind == Shape::General && i < cluster.FirstCorner + cluster.CellCount; ++i)
    {
      std::for_each(clusters.NodesOf(i).begin(), clusters.NodesOf(i).end(), mark);
      std::for_each_n(
        this->ExtraIds.begin() + this->All[i].FirstExtra, this->All[i].Subdivided->Extras, mark);
    }
  }
  this->OnBorder.resize(subdomains.size());
  std::transform(subdomains.begin(), subdomains.end(), this->OnBorder.begin(),
    [](Id subdomain) { return subdomain == several; });
}

void GeneralCells::MarkExposed(const Clusters& clusters)
{
  // As for linear cells, the hashes of the two sides of an inner facet cancel; but not if the two
  // cells are cut in different ways.
  std::vector<std::uint64_t> sums(this->MeshPoints);
  for (Id i = 0; i < Size(this->All); ++i)
  {
    const Subdivision& subdivision = *this->All[i].Subdivided;
    const Range<const std::uint32_t> nodes = clusters.NodesOf(i);
    const std::uint64_t cutKind = subdivision.Alternatives.empty() + 2 * (subdivision.Extras > 0) +
      4 * subdivision.MovesNodes();
    Faces(this->All[i].Facets)
      .ForEach(
        [&](Range<const Faces::Corner> face)
        {
          const std::uint64_t hash = cutKind + HashOfFace(face, nodes);
          for (const Faces::Corner& corner : face)
          {
            sums[nodes[corner.Node]] ^= hash;
          }
        });
  }
  for (Id i = 0; i < Size(this->All); ++i)
  {
    const Range<const std::uint32_t> nodes = clusters.NodesOf(i);
    this->All[i].IsExposed =
      std::any_of(nodes.begin(), nodes.end(), [&](Id point) { return sums[point] != 0; });
  }
}

double GeneralCells::ValueOf(
  Id extra, const Clusters& clusters, const Field& values, double limit) const
{
  const auto [owner, index] = this->Extras[extra - this->MeshPoints];
  const Subdivision& subdivision = *this->All[owner].Subdivided;
  const Range<const std::uint32_t> nodes = clusters.NodesOf(owner);
  if (subdivision.MovesNodes())
  {
    return values.At(nodes[subdivision.Nodes - subdivision.Extras + index]);
  }
  const std::vector<Term>& terms = subdivision.Blends[index];
  return values.Dispatch(
    [&](auto samples)
    {
      double sum = 0;
      Interval range;
      for (const Term& term : terms)
      {
        const double value = RoundDown(samples[nodes[term.Node]]);
        sum += term.Weight * value;
        range.Grow(value);
      }
      sum = std::clamp(std::isnan(sum) ? 0 : sum, -DBL_MAX, DBL_MAX);
      const bool passes = !range.IsCutBy(limit) && Union(range, { sum, sum }).IsCutBy(limit);
      return passes ? std::clamp(sum, range.Min, range.Max) : sum;
    });
}

void GeneralCells::AppendTerms(
  Id extra, const Clusters& clusters, const Field& weights, std::vector<Term>& terms) const
{
  const auto [owner, index] = this->Extras[extra - this->MeshPoints];
  const Id first = Size(terms);
  this->All[owner].Subdivided->AppendTerms(index, terms);
  const bool isRational = weights.Data && this->All[owner].Subdivided->MovesNodes();
  double sum = 0;
  for (Id i = first; i < Size(terms); ++i)
  {
    terms[i].Node = clusters.NodesOf(owner)[terms[i].Node];
    sum += isRational ? terms[i].Weight * weights.At(terms[i].Node) : 0;
  }
  for (Id i = first; std::isnormal(sum) && i < Size(terms); ++i)
  {
    terms[i].Weight *= weights.At(terms[i].Node) / sum;
  }
}

std::size_t GeneralCells::MemorySize() const
{
  std::size_t bytes = Bytes(this->All, this->ExtraIds, this->OnBorder, this->Extras);
  for (const std::vector<std::uint32_t>& words : this->Words)
  {
    bytes += Bytes(words);
  }
  return bytes;
}

} // namespace fastcontour
