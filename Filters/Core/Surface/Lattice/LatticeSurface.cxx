// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/LatticeSurface.h"

#include "Core/Base/ScratchPool.h"
#include "Core/Surface/Caps/Caps.h"
#include "Core/Surface/Finish/TriangleNormals.h"
#include "Core/Surface/Lattice/Gradients.h"
#include "Core/Surface/Lattice/PencilPoints.h"
#include "Core/Surface/Lattice/PencilPrimitives.h"
#include "Core/Surface/Lattice/PointOwners.h"
#include "Core/Surface/Lattice/Scan.h"

#include <cfloat>
#include <hwy/cache_control.h>

namespace fastcontour
{
namespace
{

/**
 * Returns how near to a sample a point must lie, as a fraction of its edge, to be a candidate for
 * welding. Two points of a flat lattice can coincide only if both are rounded onto one sample. The
 * result is 1 if any points may coincide, and 0 if none are to be merged.
 */
double WeldingReach(const Lattice& lattice, bool hasDoubles)
{
  if (lattice.Dimension() == 3 || (lattice.Dimension() == 1 && lattice.IsImage()))
  {
    return 0;
  }
  if (lattice.IsCurvilinear())
  {
    return 1; // it may wrap round, or collapse
  }
  double farthest = Length(lattice.Origin);
  double narrowest = HUGE_VAL;
  const Vec3 normal = Cross(lattice.Axes[0], lattice.Axes[1]);
  for (int a = 0; a < 3; ++a)
  {
    const double first = lattice.Tick(a, 0);
    const double last = lattice.Tick(a, lattice.Dimensions[a] - 1);
    farthest += Length(lattice.Axes[a]) * std::max(std::abs(first), std::abs(last));
    double step = lattice.IsImage() ? 1 : HUGE_VAL;
    for (Id i = 1; i < Size(lattice.Ticks[a]); ++i) // it is negative if the ticks turn back
    {
      step =
        std::min(step, (lattice.Ticks[a][i] - lattice.Ticks[a][i - 1]) * (last > first ? 1 : -1));
    }
    narrowest =
      a < 2 ? std::min(narrowest, step * Length(normal) / Length(lattice.Axes[1 - a])) : narrowest;
  }
  const double reach = (hasDoubles ? 64 * DBL_EPSILON : 2 * FLT_EPSILON) * farthest / narrowest;
  return reach >= 0 && reach < 0.25 ? reach : 1;
}

/// Writes the gradients of the caps' points at `sites`, whose ids start at `point`. They lie at
/// samples, and are taken a tile at a time, since those that follow one another mostly share one.
/// The lattice must not hold labels.
void WriteSampleGradients(
  const Lattice& lattice, Range<const CapSite> sites, Id point, Surface& surface)
{
  std::vector<SitePoint> points;
  Index3 origin{};
  for (const CapSite& site : sites)
  {
    const auto [x, y, z] = lattice.SampleIndex(site.Inside);
    const Index3 own{ x - x % TileEdge, y - y % TileEdge, z - z % TileEdge };
    if (own != origin && !points.empty())
    {
      WriteGradients(lattice, origin, 0, std::exchange(points, {}), surface);
    }
    origin = own;
    points.push_back({ SiteAt({ x - own[0], y - own[1], z - own[2] }, TieKind), 0, point++ });
  }
  WriteGradients(lattice, origin, 0, points, surface);
}

/// Holds the state of one run of the lattice kernel, and takes the pencils through its passes.
class LatticeExtraction
{
public:
  LatticeExtraction(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases,
    Executor& executor)
    : Grid(lattice)
    , Cuts(cuts)
    , Cases(cases)
    , Threads(executor)
    , PencilSet(lattice, cuts)
  {
  }

  Surface Run(const SurfaceOptions& options, Caps* caps)
  {
    this->Scan();
    this->PencilSet.ForEachTask(this->Threads,
      [this](Range<Pencil* const> pencils)
      {
        Arena::Share memory(this->Memory);
        for (Pencil* pencil : pencils)
        {
          FindPointOwners(this->PencilSet, *pencil, memory);
        }
      });

    Id points = 0;
    std::array<Id, 3> primitives{};
    Id& total = primitives[this->Grid.Dimension() - 1];
    for (Pencil& pencil : this->PencilSet.All)
    {
      pencil.FirstPoint = std::exchange(points, points + pencil.PointCount());
      pencil.FirstPrimitive = std::exchange(total, total + pencil.Primitives);
    }
    Surface surface =
      caps ? caps->Allocate(options, points, primitives) : Surface(options, points, primitives);
    if (options.Offsets && surface.IsLarge && !caps)
    {
      Buffer& offsets = surface.Cells[this->Grid.Dimension() - 1].Offsets;
      offsets = surface.AllocateIds(total + 1);
      surface.WithIdType([&](auto zero) { *offsets.As<decltype(zero)>() = zero; });
    }
    const double reach = WeldingReach(this->Grid, options.DoublePoints);
    std::vector<WeldCandidate> candidates = this->Write(reach, surface);
    if (caps)
    {
      caps->ClaimAll([this](Id cutId, const CapSite& site) { return this->PointAt(cutId, site); },
        this->Threads);
      caps->Write(surface, this->Threads,
        [&](Range<const CapSite> sites, Id first)
        {
          if (surface.Gradients)
          {
            WriteSampleGradients(this->Grid, sites, first, surface);
          }
        });
      WriteCapNormals(surface, this->Threads);
    }
    if (caps && reach > 0)
    {
      caps->ListPoints(candidates);
    }
    Weld(surface, candidates, this->Threads);
    return surface;
  }

private:
  /// Runs the first pass on all pencils.
  void Scan()
  {
    ScratchPool<ScanScratch> scratchPool;
    this->PencilSet.ForEachTask(this->Threads,
      [&](Range<Pencil* const> pencils)
      {
        Arena::Share memory(this->Memory);
        scratchPool.Use(
          [&](ScanScratch& scratch)
          {
            for (Pencil* pencil : pencils)
            {
              ScanPencil(this->Grid, this->Cases, *pencil, scratch, memory);
            }
          });
      });
  }

  /// Runs the last pass, which writes all points and primitives. Returns the points that lie within
  /// `reach` of a sample (see WeldingReach), in ascending order.
  std::vector<WeldCandidate> Write(double reach, Surface& surface)
  {
    const PointWriter points(this->Grid, surface);
    std::vector<std::vector<WeldCandidate>> candidates(reach > 0 ? this->PencilSet.All.size() : 0);
    ScratchPool<SlotTable> scratchPool;
    this->PencilSet.ForEachTask(this->Threads,
      [&](Range<Pencil* const> pencils)
      {
        scratchPool.Use(
          [&](SlotTable& slots)
          {
            for (const Pencil* pencil : pencils)
            {
              this->WritePoints(*pencil, points, reach,
                reach > 0 ? &candidates[pencil - this->PencilSet.All.data()] : nullptr);
              WritePrimitives(this->Grid, this->Cases, *pencil, slots, surface);
            }
            hwy::FlushStream();
          });
      });
    return Concatenate(std::move(candidates));
  }

  /// Writes the points that a pencil owns. Appends those within `reach` of a sample to
  /// `candidates`, unless that is null.
  void WritePoints(const Pencil& pencil, const PointWriter& writer, double reach,
    std::vector<WeldCandidate>* candidates) const
  {
    const auto listCandidates = [&](const PointBatch& batch, Id first)
    {
      for (Id i = 0; i < batch.Count; ++i)
      {
        // A tie has no other point on its edges.
        if (std::abs(batch.Fractions[i] - 0.5) >= 0.5 - reach &&
          (reach == 1 || KindOf(batch.Sites[i]) != TieKind))
        {
          candidates->push_back({ first + i, pencil.FromCut - this->Cuts.data(), 0 });
        }
      }
    };
    Id first = pencil.FirstPoint;
    for (const Range<PencilSite> sites : { pencil.Owned, pencil.OwnedShared })
    {
      if (sites.size() > 0)
      {
        writer.Write(pencil.Extent.Begin, pencil.FromCut->Value, { sites.First, sites.Last }, first,
          candidates ? PointWriter::OnBatch(std::cref(listCandidates)) : nullptr);
      }
      first += Size(sites);
    }
  }

  /// Returns the id of the surface's point at a cap's site, or -1 if it has none there.
  Id PointAt(Id cutId, const CapSite& at) const
  {
    const Index3 steps = this->Grid.Steps();
    const Id kind = at.Inside == at.Outside
      ? TieKind
      : std::find(steps.begin(), steps.end(), std::abs(at.Inside - at.Outside)) - steps.begin();
    return FindPoint(this->PencilSet, this->Cuts[cutId],
      this->Grid.SampleIndex(std::min(at.Inside, at.Outside)), static_cast<int>(kind));
  }

  const Lattice& Grid;
  const std::vector<Cut>& Cuts;
  const CaseTable& Cases;
  Executor& Threads;
  Pencils PencilSet;
  Arena Memory{ 2 }; // a surface is several times the size of its lists
};

} // namespace

Surface ExtractSurface(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases,
  const SurfaceOptions& options, Executor& executor, Caps* caps)
{
  SurfaceOptions possible = options; // curves and points have no normals
  possible.Normals &= lattice.Dimension() == 3;
  possible.Gradients &= lattice.Dimension() == 3;
  return LatticeExtraction(lattice, cuts, cases, executor).Run(possible, caps);
}

} // namespace fastcontour
