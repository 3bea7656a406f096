// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Mesh/MeshSurface.h"

#include "Core/Base/ScratchPool.h"
#include "Core/Grid/Field/Isovalue.h"
#include "Core/Surface/Caps/Caps.h"
#include "Core/Surface/Finish/TriangleNormals.h"
#include "Core/Surface/Mesh/ClusterScan.h"
#include "Core/Surface/Mesh/GeneralCellScan.h"
#include "Core/Surface/Mesh/Seams.h"

namespace fastcontour
{
namespace
{

constexpr Id ClustersPerTask = 64;
constexpr Id Unnumbered = -1;

/// Holds the work on one fragment of one cut: a linear cluster, or some general cells.
struct FragmentJob
{
  Id CutId;
  Id Subdomain; // negative for general cells
  int Dimension;
  FragmentPoints Points;
  const std::uint32_t* CellIds; // the input's id of the cell at each place
  const Cluster* LinearCluster; // null for general cells, which have been cut already
  const GroupBits* Mask;
  const EdgeEnd* Ends; // only for general cells
  Fragment Result;
  std::vector<WeldCandidate> Candidates;
  Id FirstPoint = 0;
  Id FirstPrimitive = 0;
};

/// Returns where each run of items with the same `key(i)` starts, and then `end`.
template <typename KeyOf>
std::vector<Id> StartsOfRuns(Id begin, Id end, KeyOf&& key)
{
  std::vector<Id> starts;
  for (Id i = begin; i < end; ++i)
  {
    if (i == begin || key(i) != key(i - 1))
    {
      starts.push_back(i);
    }
  }
  starts.push_back(end);
  return starts;
}

/// Holds the state of one run of the mesh kernel. It cuts fragments, stitches their seams, gives
/// each its place in the output by a prefix sum, writes them, and welds what ids could not match.
class MeshExtraction
{
public:
  MeshExtraction(
    const Mesh& mesh, const std::vector<Cut>& cuts, const CaseTables& tables, Caps* caps)
    : Grid(mesh)
    , Topology(*mesh.Topology)
    , Cuts(cuts)
    , Tables(tables)
    , Capper(caps)
  {
  }

  Surface Run(SurfaceOptions options, Executor& executor)
  {
    for (Id cutId = 0; cutId < Size(this->Cuts); ++cutId)
    {
      this->CutGeneralCells(cutId, this->ListClusters(cutId), executor);
    }
    this->ScanAndStitch(executor);
    Id points = 0;
    std::array<Id, 3> primitives{};
    for (Id j = 0; j < Size(this->Jobs); ++j)
    {
      FragmentJob& job = this->Jobs[j];
      job.FirstPoint = std::exchange(points, points + this->JobSeams[j].OwnPoints);
      Id& total = primitives[job.Dimension - 1];
      job.FirstPrimitive = std::exchange(total, total + Size(job.Result.Places));
    }

    const bool normals = std::exchange(options.Normals, false);
    options.Gradients = false; // stock Contour gives none on meshes either
    Surface surface = this->Capper ? this->Capper->Allocate(options, points, primitives)
                                   : Surface(options, points, primitives);
    executor.ForRanges(Size(this->Jobs), ClustersPerTask,
      [&](Id begin, Id end)
      {
        Scratch scratch;
        for (Id j = begin; j < end; ++j)
        {
          this->PrefetchLists(std::min(j + 2, end - 1));
          this->PrefetchPoints(this->Jobs[std::min(j + 1, end - 1)]);
          this->Write(this->Jobs[j], this->JobSeams[j], scratch, surface);
        }
      });

    std::vector<WeldCandidate> candidates;
    for (const FragmentJob& job : this->Jobs)
    {
      candidates.insert(candidates.end(), job.Candidates.begin(), job.Candidates.end());
    }
    if (this->Capper)
    {
      this->Capper->Write(surface, executor);
      this->Capper->ListPoints(candidates);
    }
    Weld(surface, candidates, executor);
    if (normals)
    {
      AddTriangleNormals(surface, executor);
    }
    return surface;
  }

private:
  struct Scratch
  {
    std::vector<Id> Ids;       // the id in the surface of each of a fragment's points
    std::vector<Crossing> Own; // a spare entry, and then the points that the fragment owns
  };

  /// Adds a job for each linear cluster of a cut, and returns how many there are. They come before
  /// the general ones in the selection.
  Id ListClusters(Id cutId)
  {
    const Clusters& clusters = this->Topology;
    const Selection& selection = this->Cuts[cutId].Cells;
    Id i = 0;
    for (; i < Size(selection.Groups) && clusters.All[selection.Groups[i]].Kind != Shape::General;
         ++i)
    {
      const Cluster& cluster = clusters.All[selection.Groups[i]];
      const Id first = cluster.FirstPoint;
      this->Jobs.push_back(
        { cutId, selection.Groups[i] / Clusters::SubdomainSize, DimensionOf(cluster.Kind),
          { &clusters.Points[first], &clusters.Shared[first], &clusters.OnBorder[first],
            &clusters.Exposed[first] },
          &clusters.CellIds[cluster.FirstCell], &cluster, selection.Mask(i), nullptr, {}, {} });
    }
    return i;
  }

  /// Cuts the selected clusters from `first` on, which hold general cells, and adds a job for each
  /// fragment that they give.
  void CutGeneralCells(Id cutId, Id first, Executor& executor)
  {
    const Selection& selection = this->Cuts[cutId].Cells;
    const std::vector<Id> starts = StartsOfRuns(first, Size(selection.Groups),
      [&](Id i) { return selection.Groups[i] / GeneralCells::SubdomainSize; });
    std::vector<std::vector<GeneralFragment>> subdomains(Size(starts) - 1);
    executor.For(Size(subdomains),
      [&](Id s)
      {
        this->Builders.Use(
          [&](FragmentBuilder& builder)
          {
            Arena::Share memory(this->Memory);
            const auto scanner = std::make_unique<GeneralCellScanner>(
              this->Grid, this->Cuts[cutId].Value, this->Tables, builder, memory, subdomains[s]);
            for (Id i = starts[s]; i < starts[s + 1]; ++i)
            {
              scanner->Scan(this->Topology.All[selection.Groups[i]], selection.Mask(i));
            }
            scanner->Flush();
          });
      });
    for (Id s = 0; s < Size(subdomains); ++s)
    {
      for (const GeneralFragment& general : subdomains[s])
      {
        this->Jobs.push_back({ cutId, -1 - s, general.Dimension, general.Points,
          &this->Topology.CellIds[general.FirstCell], nullptr, nullptr, general.Ends,
          general.Result, {} });
      }
    }
  }

  ///@{
  /// These prefetch what a later job will read, since a cluster's samples are scattered in memory.
  void PrefetchCells(const FragmentJob& job) const
  {
    const Cluster& cluster = *job.LinearCluster;
    for (const Id point :
      Range<const std::uint32_t>{ job.Points.Ids, job.Points.Ids + cluster.PointCount })
    {
      this->Grid.Values.Prefetch(point);
    }
    Prefetch(
      &this->Topology.Corners[cluster.FirstCorner], CornerCount(cluster.Kind) * cluster.CellCount);
    Prefetch(&this->Grid.Geometry->Inverted[cluster.FirstCell], cluster.CellCount);
    Prefetch(job.Points.Shared, cluster.PointCount);
    Prefetch(job.Points.OnBorder, cluster.PointCount);
  }

  void PrefetchLists(Id j) const
  {
    const FragmentJob& job = this->Jobs[j];
    Prefetch(job.Points.Ids, job.LinearCluster ? job.LinearCluster->PointCount : 0);
    Prefetch(job.Points.Exposed, job.LinearCluster ? job.LinearCluster->PointCount : 0);
    Prefetch(job.Result.Edges);
    Prefetch(job.Result.Connectivity);
    Prefetch(this->JobSeams[j].InSubdomain);
    Prefetch(this->JobSeams[j].OnBorder);
  }

  void PrefetchPoints(const FragmentJob& job) const
  {
    const std::uint32_t* points = job.Points.Ids;
    for (const int edge : job.LinearCluster ? job.Result.Edges : Range<std::uint16_t>())
    {
      for (const Id end : { points[edge >> 8], points[edge & 255] })
      {
        this->Grid.Values.Prefetch(end);
        this->Grid.Points.Prefetch(end);
      }
    }
  }
  ///@}

  /// Cuts the linear clusters, and finds the owner of every seam point. Subdomains are done in
  /// parallel, and then the borders between them on one thread.
  void ScanAndStitch(Executor& executor)
  {
    this->JobSeams.resize(this->Jobs.size());
    const auto seamsOf = [&](Id begin, Id end) {
      return Range<Seams>{ this->JobSeams.data() + begin, this->JobSeams.data() + end };
    };
    const Stitcher stitcher(this->Grid.PointCount());
    const std::vector<Id> cuts =
      StartsOfRuns(0, Size(this->Jobs), [&](Id j) { return this->Jobs[j].CutId; });
    for (Id c = 0; c + 1 < Size(cuts); ++c)
    {
      const std::vector<Id> starts =
        StartsOfRuns(cuts[c], cuts[c + 1], [&](Id j) { return this->Jobs[j].Subdomain; });
      executor.For(Size(starts) - 1,
        [&](Id i)
        {
          this->Builders.Use(
            [&](FragmentBuilder& builder) { this->Scan(starts[i], starts[i + 1], builder); });
          stitcher.Stitch(seamsOf(starts[i], starts[i + 1]), &Seams::InSubdomain);
        });
      stitcher.Stitch(seamsOf(cuts[c], cuts[c + 1]), &Seams::OnBorder);
    }
  }

  /// Cuts the linear clusters among the jobs from `begin` up to `end`, and lists every job's seams.
  void Scan(Id begin, Id end, FragmentBuilder& builder)
  {
    Arena::Share memory(this->Memory);
    ClusterScanner scanner(builder, memory);
    for (Id j = begin; j < end; ++j)
    {
      FragmentJob& job = this->Jobs[j];
      if (job.LinearCluster)
      {
        Prefetch(this->Jobs[std::min(j + 2, end - 1)].Points.Ids, Cluster::MaxPoints);
        this->PrefetchCells(this->Jobs[std::min(j + 1, end - 1)]);
        job.Result = scanner.Scan(this->Grid, *job.LinearCluster, job.Mask,
          this->Cuts[job.CutId].Value, this->Tables.ForMeshes(job.LinearCluster->Kind));
      }
      this->JobSeams[j] = Seams(job.Points, job.Result, j, memory);
    }
  }

  /// Writes a job's primitives and the points that it owns, and lists its candidates for welding.
  void Write(FragmentJob& job, const Seams& seams, Scratch& scratch, Surface& surface) const
  {
    const Fragment& fragment = job.Result;
    scratch.Ids.assign(fragment.Edges.size(), Unnumbered);
    for (const Range<SeamPoint>& seam : { seams.InSubdomain, seams.OnBorder })
    {
      for (const SeamPoint& point : seam)
      {
        scratch.Ids[point.Local] = this->Jobs[point.Owner].FirstPoint + point.NumberInOwner;
      }
    }
    // Points on no seam take the next ids. Which those are cannot be predicted, so nothing here
    // branches: points that other jobs own have lower ids, and all land in a spare first entry.
    const std::uint32_t* points = job.Points.Ids;
    scratch.Own.resize(std::max(Size(scratch.Own), 1 + seams.OwnPoints));
    const Id first = job.FirstPoint;
    for (Id p = 0, next = first; p < Size(fragment.Edges); ++p)
    {
      const bool isInner = scratch.Ids[p] == Unnumbered;
      const Id id = scratch.Ids[p] = Choose(isInner, next, scratch.Ids[p]);
      next += isInner;
      scratch.Own[std::max<Id>(id - first + 1, 0)] = { points[fragment.Edges[p] >> 8],
        points[fragment.Edges[p] & 255], 0 };
    }
    Crossing* own = scratch.Own.data() + 1;
    job.LinearCluster ? this->PlacePoints(job, { own, own + seams.OwnPoints }, surface)
                      : this->PlaceGeneralPoints(job, scratch, surface);
    if (surface.Crossings)
    {
      std::copy_n(own, seams.OwnPoints, surface.Crossings.As<Crossing>() + first);
    }
    if (surface.Values)
    {
      std::fill_n(
        surface.Values.As<double>() + first, seams.OwnPoints, this->Cuts[job.CutId].Value);
    }
    for (Id p = 0; this->Capper && p < seams.OwnPoints; ++p)
    {
      this->Capper->Claim(job.CutId, { own[p].From, own[p].To }, first + p);
    }
    this->FindCandidates(job, scratch);

    const int size = job.Dimension;
    const Primitives& out = surface.Cells[size - 1];
    surface.WithIdType(
      [&](auto zero)
      {
        std::transform(fragment.Connectivity.begin(), fragment.Connectivity.end(),
          out.Connectivity.As<decltype(zero)>() + size * job.FirstPrimitive,
          [&](int p) { return static_cast<decltype(zero)>(scratch.Ids[p]); });
      });
    for (Id i = 0; out.SourceCells && i < Size(fragment.Places); ++i)
    {
      out.SourceCells.As<Id>()[job.FirstPrimitive + i] = job.CellIds[fragment.Places[i]];
    }
  }

  /// Sets T in the crossings that a linear cluster owns, and writes their positions.
  void PlacePoints(const FragmentJob& job, Range<Crossing> crossings, Surface& surface) const
  {
    const double value = this->Cuts[job.CutId].Value;
    this->Grid.Values.Dispatch(
      [&](auto samples)
      {
        const Isovalue<ValueOf<decltype(samples)>> isovalue(value);
        for (Crossing& at : crossings)
        {
          at.T = at.From == at.To ? 0 : isovalue.Fraction(samples[at.From], samples[at.To]);
        }
      });
    const Coordinates& positions = this->Grid.Points;
    Id point = job.FirstPoint;
    for (const Crossing& at : crossings)
    {
      surface.SetPoint(point++, Lerp(positions[at.From], positions[at.To], at.T));
    }
  }

  /// Sets T in the crossings that a fragment of general cells owns, and writes their positions.
  void PlaceGeneralPoints(const FragmentJob& job, Scratch& scratch, Surface& surface) const
  {
    const Isovalue<double> isovalue(this->Cuts[job.CutId].Value);
    for (Id p = 0; p < Size(job.Result.Edges); ++p)
    {
      if (scratch.Ids[p] >= job.FirstPoint)
      {
        const EdgeEnd& from = job.Ends[job.Result.Edges[p] >> 8];
        const EdgeEnd& to = job.Ends[job.Result.Edges[p] & 255];
        const double t = scratch.Own[scratch.Ids[p] - job.FirstPoint + 1].T =
          &from == &to ? 0 : isovalue.Fraction(from.Value, to.Value);
        surface.SetPoint(scratch.Ids[p], Lerp(from.Position, to.Position, t));
      }
    }
  }

  /// Lists those of the job's own points that may stand where a point of another edge does.
  void FindCandidates(FragmentJob& job, const Scratch& scratch) const
  {
    const std::uint8_t* exposed = job.Points.Exposed;
    const std::vector<std::uint8_t>& welded = this->Grid.Geometry->Welded;
    const bool isFlat = job.Dimension < 3; // no segment may be left without length
    for (Id p = 0; (isFlat || !this->Grid.IsSeam) && p < Size(job.Result.Edges); ++p)
    {
      const int edge = job.Result.Edges[p];
      const Crossing& at = scratch.Own[std::max<Id>(scratch.Ids[p] - job.FirstPoint + 1, 0)];
      const bool atAnEnd = at.IsAtSample() & (at.From != at.To);
      const bool isWelded =
        !welded.empty() && job.LinearCluster && (welded[at.From] & welded[at.To]) != 0;
      const bool isOwn = scratch.Ids[p] >= job.FirstPoint;
      if (((isFlat | atAnEnd | isWelded | (exposed[edge >> 8] & exposed[edge & 255])) & isOwn) != 0)
      {
        job.Candidates.push_back(
          { scratch.Ids[p], job.CutId, job.Ends ? job.Ends[edge >> 8].Reach : 0 });
      }
    }
    std::sort(job.Candidates.begin(), job.Candidates.end(),
      [](const WeldCandidate& a, const WeldCandidate& b) { return a.Point < b.Point; });
  }

  const Mesh& Grid;
  const Clusters& Topology;
  const std::vector<Cut>& Cuts;
  const CaseTables& Tables;
  Caps* Capper; // may be null
  Arena Memory;
  ScratchPool<FragmentBuilder> Builders;
  std::vector<FragmentJob> Jobs;
  std::vector<Seams> JobSeams; // one for each job
};

} // namespace

Surface ExtractSurface(const Mesh& mesh, const std::vector<Cut>& cuts, const CaseTables& tables,
  const SurfaceOptions& options, Executor& executor, Caps* caps)
{
  return MeshExtraction(mesh, cuts, tables, caps).Run(options, executor);
}

} // namespace fastcontour
