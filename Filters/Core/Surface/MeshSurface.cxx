// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/MeshSurface.h"

#include "Core/Grid/Isovalue.h"
#include "Core/Surface/FacetNormals.h"
#include "Core/Surface/Seams.h"
#include "Core/Surface/Weld.h"

namespace fastcontour
{
namespace
{

constexpr Id ClustersPerTask = 64;
constexpr Id Unnumbered = -1;

/// One cluster of one cut.
struct Job
{
  Id CutId;
  const Cluster* Of;
  const GroupBits* Mask;
  const CaseTable* Cases;
  Fragment Result;
  std::vector<WeldCandidate> Candidates;
  Id FirstPoint = 0;
  Id FirstPrimitive = 0;
};

class Extraction
{
public:
  Extraction(
    const Mesh& mesh, const std::vector<Cut>& cuts, const CaseTables& tables, MeshHost* host)
    : Grid(mesh)
    , Cuts(cuts)
  {
    for (Id cutId = 0; cutId < Size(cuts); ++cutId)
    {
      const Selection& selection = cuts[cutId].Cells;
      std::vector<Id> others;
      for (Id i = 0; i < Size(selection.Groups); ++i)
      {
        const Cluster& cluster = mesh.Topology->All[selection.Groups[i]];
        if (cluster.Kind == Shape::Other)
        {
          this->AppendCrossedCells(cluster, selection.Mask(i), cuts[cutId].Value, others);
        }
        else
        {
          this->Jobs.push_back(
            { cutId, &cluster, selection.Mask(i), &tables.ForMeshes(cluster.Kind), {}, {} });
        }
      }
      this->HostFragments.push_back(
        others.empty() || !host ? HostFragment() : host->CutCells(mesh, others, cuts[cutId].Value));
    }
  }

  Surface Run(SurfaceOptions options, Executor& executor)
  {
    this->ScanAndStitch(executor);
    Id points = 0;
    std::array<Id, 3> primitives{};
    for (Id j = 0; j < Size(this->Jobs); ++j)
    {
      Job& job = this->Jobs[j];
      job.FirstPoint = std::exchange(points, points + this->Joints[j].OwnPoints);
      Id& total = primitives[DimensionOf(job.Of->Kind) - 1];
      job.FirstPrimitive = std::exchange(total, total + Size(job.Result.Places));
    }
    Id hostPoint = points;
    std::array<Id, 3> hostPrimitive = primitives;
    for (const HostFragment& fragment : this->HostFragments)
    {
      points += Size(fragment.Points);
      for (int kind = 0; kind < 3; ++kind)
      {
        primitives[kind] += Size(fragment.SourceCells[kind]);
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
          this->PrefetchLists(std::min(j + 2, end - 1));
          this->PrefetchPoints(this->Jobs[std::min(j + 1, end - 1)]);
          this->Write(this->Jobs[j], this->Joints[j], scratch, surface);
        }
      });

    std::vector<WeldCandidate> candidates;
    for (const Job& job : this->Jobs)
    {
      candidates.insert(candidates.end(), job.Candidates.begin(), job.Candidates.end());
    }
    for (Id cutId = 0; cutId < Size(this->Cuts); ++cutId)
    {
      this->WriteHostFragment(cutId, hostPoint, hostPrimitive, candidates, surface);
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

  void PrefetchLists(Id j) const
  {
    const Job& job = this->Jobs[j];
    const std::uint32_t* points = &this->Grid.Topology->Points[job.Of->FirstPoint];
    Prefetch(Range<const std::uint32_t>{ points, points + job.Of->PointCount });
    Prefetch(job.Result.Edges);
    Prefetch(job.Result.Connectivity);
    Prefetch(this->Joints[j].InDistrict);
    Prefetch(this->Joints[j].OnBorder);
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

  void ScanAndStitch(Executor& executor)
  {
    const Clusters& clusters = *this->Grid.Topology;
    const auto districtOf = [&](Id j)
    { return (this->Jobs[j].Of - clusters.All.data()) / Clusters::DistrictSize; };
    this->Joints.resize(this->Jobs.size());
    const auto joints = [&](Id begin, Id end) {
      return Range<Seams>{ this->Joints.data() + begin, this->Joints.data() + end };
    };
    const Stitcher stitcher(this->Grid.Values.Count);
    for (Id first = 0, end = 0; first < Size(this->Jobs); first = end)
    {
      std::vector<Id> starts;
      for (; end < Size(this->Jobs) && this->Jobs[end].CutId == this->Jobs[first].CutId; ++end)
      {
        if (end == first || districtOf(end) != districtOf(end - 1))
        {
          starts.push_back(end);
        }
      }
      starts.push_back(end);
      executor.For(Size(starts) - 1,
        [&](Id i)
        {
          this->Scan(starts[i], starts[i + 1]);
          stitcher.Stitch(joints(starts[i], starts[i + 1]), &Seams::InDistrict);
        });
      stitcher.Stitch(joints(first, end), &Seams::OnBorder);
    }
  }

  void Scan(Id begin, Id end)
  {
    Arena::Share memory(this->Memory);
    const auto scanner = std::make_unique<ClusterScanner>(memory);
    for (Id j = begin; j < end; ++j)
    {
      this->PrefetchCells(this->Jobs[std::min(j + 1, end - 1)]);
      Job& job = this->Jobs[j];
      job.Result =
        scanner->Scan(this->Grid, *job.Of, job.Mask, this->Cuts[job.CutId].Value, *job.Cases);
      this->Joints[j] = Seams(*this->Grid.Topology, *job.Of, job.Result, j, memory);
    }
  }

  void Write(Job& job, const Seams& seams, Scratch& scratch, Surface& surface) const
  {
    const Fragment& fragment = job.Result;
    scratch.Ids.assign(fragment.Edges.size(), Unnumbered);
    for (const Range<SeamPoint>& seam : { seams.InDistrict, seams.OnBorder })
    {
      for (const SeamPoint& point : seam)
      {
        scratch.Ids[point.Local] = this->Jobs[point.Owner].FirstPoint + point.Rank;
      }
    }
    // Points on no seam take the next ids. Which those are cannot be predicted, so nothing here
    // branches: borrowed points, whose ids are lower, all land in a spare first entry.
    const std::uint32_t* points = &this->Grid.Topology->Points[job.Of->FirstPoint];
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
    this->WritePoints(job, { own, own + seams.OwnPoints }, surface);
    this->FindCandidates(job, scratch);

    const int size = DimensionOf(job.Of->Kind);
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
      out.SourceCells.As<Id>()[job.FirstPrimitive + i] =
        this->Grid.CellId(*job.Of, fragment.Places[i]);
    }
  }

  void WritePoints(const Job& job, Range<Crossing> crossings, Surface& surface) const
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

  /// Lists those of the job's own points that may stand where a point of another edge does.
  void FindCandidates(Job& job, const Scratch& scratch) const
  {
    const std::uint8_t* exposed = &this->Grid.Topology->Exposed[job.Of->FirstPoint];
    const std::vector<std::uint8_t>& welded = this->Grid.Geometry->Welded;
    const bool isFlat = DimensionOf(job.Of->Kind) < 3; // no segment may be left without length
    for (Id p = 0; p < Size(job.Result.Edges); ++p)
    {
      const int edge = job.Result.Edges[p];
      const Crossing& at = scratch.Own[std::max<Id>(scratch.Ids[p] - job.FirstPoint + 1, 0)];
      // Beside a fill value, the points of all of a sample's edges round to the sample.
      const bool atAnEnd = (std::abs(at.T - 0.5) > 0.5 - 1e-7) & (at.From != at.To);
      if (((isFlat | atAnEnd | (exposed[edge >> 8] & exposed[edge & 255])) != 0 ||
            (!welded.empty() && (welded[at.From] & welded[at.To]) != 0)) &&
        scratch.Ids[p] >= job.FirstPoint)
      {
        job.Candidates.push_back({ scratch.Ids[p], job.CutId, 0 });
      }
    }
    std::sort(job.Candidates.begin(), job.Candidates.end(),
      [](const WeldCandidate& a, const WeldCandidate& b) { return a.Point < b.Point; });
  }

  /// Writes from `point` and `primitive` on, and moves them past what it wrote.
  void WriteHostFragment(Id cutId, Id& point, std::array<Id, 3>& primitive,
    std::vector<WeldCandidate>& candidates, Surface& surface) const
  {
    const HostFragment& fragment = this->HostFragments[cutId];
    for (int kind = 0; kind < 3; ++kind)
    {
      const Primitives& out = surface.Cells[kind];
      surface.WithIdType(
        [&](auto zero)
        {
          std::transform(fragment.Connectivity[kind].begin(), fragment.Connectivity[kind].end(),
            out.Connectivity.As<decltype(zero)>() + (kind + 1) * primitive[kind],
            [&](Id p) { return static_cast<decltype(zero)>(point + p); });
        });
      const std::vector<Id>& sources = fragment.SourceCells[kind];
      if (out.SourceCells)
      {
        std::copy(sources.begin(), sources.end(), out.SourceCells.As<Id>() + primitive[kind]);
      }
      primitive[kind] += Size(sources);
    }
    for (Id p = 0; p < Size(fragment.Points); ++p, ++point)
    {
      surface.SetPoint(point, fragment.Points[p]);
      candidates.push_back({ point, cutId, fragment.Reach[p] });
      if (surface.Crossings)
      {
        surface.Crossings.As<Crossing>()[point] = { -1, fragment.FirstTuple + p, 0 };
      }
      if (surface.Values)
      {
        surface.Values.As<double>()[point] = this->Cuts[cutId].Value;
      }
    }
  }

  const Mesh& Grid;
  const std::vector<Cut>& Cuts;
  Arena Memory;
  std::vector<Job> Jobs;
  std::vector<Seams> Joints;               // one for each job
  std::vector<HostFragment> HostFragments; // one for each cut
};

} // namespace

Surface ExtractSurface(const Mesh& mesh, const std::vector<Cut>& cuts, const CaseTables& tables,
  MeshHost* host, const SurfaceOptions& options, Executor& executor)
{
  return Extraction(mesh, cuts, tables, host).Run(options, executor);
}

} // namespace fastcontour
