// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/MeshSurface.h"

#include "Core/Grid/Level.h"
#include "Core/Surface/ClusterScan.h"
#include "Core/Surface/FacetNormals.h"
#include "Core/Surface/Weld.h"

namespace fastcontour
{
namespace
{

constexpr Id ClustersPerTask = 64;

/// A point of a patch that another cluster may have too.
struct SeamPoint
{
  std::uint32_t Inside;
  std::uint32_t Outside;
  std::uint32_t Job;
  std::uint16_t Local; // its number in the patch
  std::uint16_t Rank;  // among the points that the job owns
  /// While stitching, an owner's link to the next in its chain. Otherwise the owner.
  const SeamPoint* Link;
  bool IsOwner;
};

/// One cluster of one cut. A point belongs to the first cluster that has it.
struct Job
{
  Id Level;
  const Cluster* Of;
  const GroupBits* Mask;
  const CaseTable* Cases;
  Patch Result;
  Range<SeamPoint> Seam;
  std::vector<WeldCandidate> Candidates;
  Id FirstPoint = 0;
  Id FirstPrimitive = 0;
};

class Extraction
{
public:
  Extraction(const Mesh& mesh, const std::vector<Cut>& cuts, MeshHost& host)
    : Grid(mesh)
    , Cuts(cuts)
  {
    for (Id level = 0; level < Size(cuts); ++level)
    {
      const Selection& selection = cuts[level].Cells;
      std::vector<Id> others;
      for (Id i = 0; i < Size(selection.Groups); ++i)
      {
        const Cluster& cluster = mesh.Topology->All[selection.Groups[i]];
        if (cluster.Kind == Shape::Other)
        {
          this->AppendCrossedCells(cluster, selection.Mask(i), cuts[level].Value, others);
        }
        else
        {
          this->Jobs.push_back(
            { level, &cluster, selection.Mask(i), &host.Cases(cluster.Kind), {}, {}, {} });
        }
      }
      this->HostPatches.push_back(
        others.empty() ? HostPatch() : host.CutCells(others, cuts[level].Value));
    }
  }

  Surface Run(SurfaceOptions options, Executor& executor)
  {
    executor.ForRanges(Size(this->Jobs), ClustersPerTask,
      [&](Id begin, Id end)
      {
        const auto scanner = std::make_unique<ClusterScanner>(this->Memory);
        for (Id j = begin; j < end; ++j)
        {
          this->PrefetchCells(this->Jobs[std::min(j + 1, end - 1)]);
          this->Scan(j, *scanner);
        }
      });

    Id points = this->Stitch();
    std::array<Id, 3> primitives{};
    for (Job& job : this->Jobs)
    {
      Id& total = primitives[DimensionOf(job.Of->Kind) - 1];
      job.FirstPrimitive = std::exchange(total, total + Size(job.Result.Places));
    }
    Id hostPoint = points;
    std::array<Id, 3> hostPrimitive = primitives;
    for (const HostPatch& patch : this->HostPatches)
    {
      points += Size(patch.Points);
      for (int kind = 0; kind < 3; ++kind)
      {
        primitives[kind] += Size(patch.SourceCells[kind]);
      }
    }

    const bool normals = std::exchange(options.Normals, false);
    options.Gradients = false; // stock Contour gives none on meshes either
    Surface surface(options, points, primitives);
    executor.ForRanges(Size(this->Jobs), ClustersPerTask,
      [&](Id begin, Id end)
      {
        Scratch scratch;
        for (Id j = begin; j < end; ++j)
        {
          this->PrefetchPoints(this->Jobs[std::min(j + 1, end - 1)]);
          this->Write(this->Jobs[j], scratch, surface);
        }
      });

    std::vector<WeldCandidate> candidates;
    for (const Job& job : this->Jobs)
    {
      candidates.insert(candidates.end(), job.Candidates.begin(), job.Candidates.end());
    }
    for (Id level = 0; level < Size(this->Cuts); ++level)
    {
      this->WriteHostPatch(level, hostPoint, hostPrimitive, candidates, surface);
    }
    Weld(surface, candidates, executor);
    if (normals)
    {
      AddFacetNormals(surface, executor);
    }
    return surface;
  }

private:
  struct Scratch
  {
    std::vector<Id> Ids;
    std::vector<Crossing> Own;
  };

  void AppendCrossedCells(
    const Cluster& cluster, const GroupBits* mask, double value, std::vector<Id>& cells) const
  {
    std::vector<Interval> ranges;
    this->Grid.CellRanges(cluster, ranges);
    for (int place = 0; place < cluster.CellCount; ++place)
    {
      if (ranges[place].IsCutBy(value) && (!mask || TestBit(*mask, place)))
      {
        cells.push_back(this->Grid.CellId(cluster, place));
      }
    }
  }

  ///@{
  /// A cluster's samples are scattered in memory, so they are fetched one job ahead.
  void PrefetchCells(const Job& job) const
  {
    const std::uint32_t* points = &this->Grid.Topology->Points[job.Of->FirstPoint];
    for (int p = 0; p < job.Of->PointCount; ++p)
    {
      this->Grid.Values.Prefetch(points[p]);
    }
  }

  void PrefetchPoints(const Job& job) const
  {
    const std::uint32_t* points = &this->Grid.Topology->Points[job.Of->FirstPoint];
    for (const int edge : job.Result.Edges)
    {
      for (const Id end : { points[edge >> 8], points[edge & 255] })
      {
        this->Grid.Values.Prefetch(end);
        this->Grid.Points.Prefetch(end);
      }
    }
  }
  ///@}

  void Scan(Id j, ClusterScanner& scanner)
  {
    Job& job = this->Jobs[j];
    job.Result =
      scanner.Scan(this->Grid, *job.Of, job.Mask, this->Cuts[job.Level].Value, *job.Cases);
    const std::uint32_t* points = &this->Grid.Topology->Points[job.Of->FirstPoint];
    const std::uint8_t* shared = &this->Grid.Topology->Shared[job.Of->FirstPoint];
    const Range<std::uint16_t> edges = job.Result.Edges;
    std::array<std::uint16_t, 12 * Cluster::MaxCells> onSeam;
    Id count = 0;
    for (Id p = 0; p < Size(edges); ++p)
    {
      onSeam[count] = static_cast<std::uint16_t>(p);
      count += shared[edges[p] >> 8] & shared[edges[p] & 255];
    }
    job.Seam = this->Memory.Allocate<SeamPoint>(count);
    for (Id i = 0; i < count; ++i)
    {
      const std::uint16_t p = onSeam[i];
      job.Seam[i] = { points[edges[p] >> 8], points[edges[p] & 255], static_cast<std::uint32_t>(j),
        p, 0, nullptr, false };
    }
  }

  /// Finds the owner of every seam point, sets each FirstPoint, and returns the number of points.
  Id Stitch()
  {
    // Only the heads that will be used are cleared, so the cost follows the surface.
    const Buffer heads = Buffer::Of<const SeamPoint*>(this->Grid.Values.Count);
    auto* head = heads.As<const SeamPoint*>();
    Id points = 0;
    for (auto begin = this->Jobs.begin(), end = begin; begin != this->Jobs.end(); begin = end)
    {
      for (; end != this->Jobs.end() && end->Level == begin->Level; ++end)
      {
        for (const SeamPoint& point : end->Seam)
        {
          head[point.Inside] = nullptr;
        }
      }
      for (auto job = begin; job != end; ++job)
      {
        for (const SeamPoint& point : (job + 1 == end ? job : job + 1)->Seam)
        {
          Prefetch(&head[point.Inside]);
        }
        int borrowed = 0;
        for (SeamPoint& point : job->Seam)
        {
          const SeamPoint* owner = head[point.Inside];
          while (owner && owner->Outside != point.Outside)
          {
            owner = owner->Link;
          }
          point.IsOwner = !owner;
          point.Rank = static_cast<std::uint16_t>(point.Local - borrowed);
          point.Link = owner ? owner : std::exchange(head[point.Inside], &point);
          borrowed += !point.IsOwner;
        }
        job->FirstPoint = std::exchange(points, points + Size(job->Result.Edges) - borrowed);
      }
    }
    return points;
  }

  void Write(Job& job, Scratch& scratch, Surface& surface) const
  {
    const Patch& patch = job.Result;
    scratch.Ids.assign(patch.Edges.size(), -1);
    for (const SeamPoint& point : job.Seam)
    {
      if (!point.IsOwner)
      {
        scratch.Ids[point.Local] = this->Jobs[point.Link->Job].FirstPoint + point.Link->Rank;
      }
    }
    const std::uint32_t* points = &this->Grid.Topology->Points[job.Of->FirstPoint];
    scratch.Own.resize(patch.Edges.size());
    Id owned = 0;
    for (Id p = 0; p < Size(patch.Edges); ++p)
    {
      const bool isOwn = scratch.Ids[p] < 0;
      scratch.Own[owned] = { points[patch.Edges[p] >> 8], points[patch.Edges[p] & 255], 0 };
      scratch.Ids[p] = isOwn ? job.FirstPoint + owned : scratch.Ids[p];
      owned += isOwn;
    }
    this->WritePoints(job, { scratch.Own.data(), scratch.Own.data() + owned }, surface);

    const int size = DimensionOf(job.Of->Kind);
    const Primitives& out = surface.Cells[size - 1];
    surface.WithIdType(
      [&](auto zero)
      {
        std::transform(patch.Connectivity.begin(), patch.Connectivity.end(),
          out.Connectivity.As<decltype(zero)>() + size * job.FirstPrimitive,
          [&](int p) { return static_cast<decltype(zero)>(scratch.Ids[p]); });
      });
    for (Id i = 0; out.SourceCells && i < Size(patch.Places); ++i)
    {
      out.SourceCells.As<Id>()[job.FirstPrimitive + i] =
        this->Grid.CellId(*job.Of, patch.Places[i]);
    }
  }

  void WritePoints(Job& job, Range<Crossing> crossings, Surface& surface) const
  {
    const double value = this->Cuts[job.Level].Value;
    this->Grid.Values.Dispatch(
      [&](auto samples)
      {
        const Level<ValueOf<decltype(samples)>> level(value);
        for (Crossing& at : crossings)
        {
          at.T = at.From == at.To ? 0 : level.Fraction(samples[at.From], samples[at.To]);
        }
      });
    const Coordinates& positions = this->Grid.Points;
    const std::vector<std::uint8_t>& welded = this->Grid.Geometry->Welded;
    Id point = job.FirstPoint;
    for (const Crossing& at : crossings)
    {
      surface.SetPoint(point, Lerp(positions[at.From], positions[at.To], at.T));
      if (!welded.empty() && (welded[at.From] & welded[at.To]) != 0)
      {
        job.Candidates.push_back({ point, job.Level, 0 });
      }
      ++point;
    }
    if (surface.Crossings)
    {
      std::copy(
        crossings.begin(), crossings.end(), surface.Crossings.As<Crossing>() + job.FirstPoint);
    }
    if (surface.Values)
    {
      std::fill_n(surface.Values.As<double>() + job.FirstPoint, crossings.size(), value);
    }
  }

  /// Writes from `point` and `primitive` on, and moves them past what it wrote.
  void WriteHostPatch(Id level, Id& point, std::array<Id, 3>& primitive,
    std::vector<WeldCandidate>& candidates, Surface& surface) const
  {
    const HostPatch& patch = this->HostPatches[level];
    for (int kind = 0; kind < 3; ++kind)
    {
      const Primitives& out = surface.Cells[kind];
      surface.WithIdType(
        [&](auto zero)
        {
          std::transform(patch.Connectivity[kind].begin(), patch.Connectivity[kind].end(),
            out.Connectivity.As<decltype(zero)>() + (kind + 1) * primitive[kind],
            [&](Id p) { return static_cast<decltype(zero)>(point + p); });
        });
      const std::vector<Id>& sources = patch.SourceCells[kind];
      if (out.SourceCells)
      {
        std::copy(sources.begin(), sources.end(), out.SourceCells.As<Id>() + primitive[kind]);
      }
      primitive[kind] += Size(sources);
    }
    for (Id p = 0; p < Size(patch.Points); ++p, ++point)
    {
      surface.SetPoint(point, patch.Points[p]);
      candidates.push_back({ point, level, patch.Reach[p] });
      if (surface.Crossings)
      {
        surface.Crossings.As<Crossing>()[point] = { -1, patch.FirstTuple + p, 0 };
      }
      if (surface.Values)
      {
        surface.Values.As<double>()[point] = this->Cuts[level].Value;
      }
    }
  }

  const Mesh& Grid;
  const std::vector<Cut>& Cuts;
  Arena Memory;
  std::vector<Job> Jobs;
  std::vector<HostPatch> HostPatches; // one for each cut
};

} // namespace

Surface ExtractSurface(const Mesh& mesh, const std::vector<Cut>& cuts, MeshHost& host,
  const SurfaceOptions& options, Executor& executor)
{
  return Extraction(mesh, cuts, host).Run(options, executor);
}

} // namespace fastcontour
