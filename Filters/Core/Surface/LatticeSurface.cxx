// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/LatticeSurface.h"

#include "Core/Surface/LatticePoints.h"
#include "Core/Surface/TileScan.h"

namespace fastcontour
{
namespace
{

constexpr Id TilesPerTask = 32;

/// An upper site whose point a later tile writes.
struct BorrowedSite
{
  Site Here;
  Site There;
  std::int32_t Owner; // how many jobs later
};

/// One tile of one cut. A point belongs to the last tile that uses it.
struct Job
{
  const Cut* Of;
  Id Number; // among the cut's groups
  IndexBox Cells;
  Id Primitives = 0;
  Id InnerSites = 0;
  std::vector<Site> Adopted; // upper sites that no later tile uses; numbered after the inner ones
  std::vector<BorrowedSite> Borrowed;
  Id FirstPoint = 0;
  Id FirstPrimitive = 0;
};

class Extraction
{
public:
  Extraction(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases)
    : Grid(lattice)
    , Layout(lattice)
    , Cases(cases)
  {
    for (const Cut& cut : cuts)
    {
      for (Id i = 0; i < Size(cut.Cells.Groups); ++i)
      {
        this->Jobs.push_back({ &cut, i, {}, 0, 0, {}, {} });
      }
    }
    this->ScanMemory = Buffer::Of<TileScan>(Size(this->Jobs));
    this->Scans = this->ScanMemory.As<TileScan>();
  }

  Surface Run(const SurfaceOptions& options, Executor& executor)
  {
    const Id count = Size(this->Jobs);
    executor.ForEach(count, TilesPerTask, [&](Id j) { this->Scan(j); });
    executor.ForEach(count, 4 * TilesPerTask, [&](Id j) { this->SettleSeams(j); });

    Id points = 0;
    std::array<Id, 3> primitives{};
    Id& total = primitives[this->Grid.Dimension() - 1];
    for (Job& job : this->Jobs)
    {
      job.FirstPoint = std::exchange(points, points + job.InnerSites + Size(job.Adopted));
      job.FirstPrimitive = std::exchange(total, total + job.Primitives);
    }
    Surface surface(options, points, primitives);
    const bool mirrored = this->Grid.IsMirrored();
    surface.WithIdType(
      [&](auto zero)
      {
        executor.ForRanges(count, TilesPerTask,
          [&](Id begin, Id end)
          {
            std::vector<decltype(zero)> ids(TileSites);
            for (Id j = begin; j < end; ++j)
            {
              this->Write(j, mirrored, ids, surface);
            }
          });
      });
    return surface;
  }

private:
  /// For each tile around a job's, at dx + 3 dy + 9 dz: how many jobs later it is, or 0.
  using Neighbours = std::array<std::int32_t, 14>;

  void Scan(Id j)
  {
    Job& job = this->Jobs[j];
    const Selection& selection = job.Of->Cells;
    job.Cells = this->Layout.CellsOf(selection.Groups[job.Number]);
    this->Kernel.Scan(this->Grid, job.Cells, selection.Mask(job.Number), job.Of->Value, this->Cases,
      this->Scans[j]);
    job.Primitives = this->Scans[j].Primitives;
    job.InnerSites = this->Scans[j].InnerSites;
  }

  Neighbours LaterNeighbours(Id j) const
  {
    const Job& job = this->Jobs[j];
    const std::vector<Id>& groups = job.Of->Cells.Groups;
    const auto self = groups.begin() + job.Number;
    const Index3& counts = this->Layout.Counts;
    const Index3 tile = Unflatten(*self, counts);
    Neighbours neighbours{};
    auto next = self;
    for (int n = 1; n < 14; ++n)
    {
      const Index3 other{ tile[0] + (n + 1) % 3 - 1, tile[1] + (n + 4) / 3 % 3 - 1,
        tile[2] + (n + 4) / 9 };
      if (other[0] < 0 || other[1] < 0 || other[0] >= counts[0] || other[1] >= counts[1])
      {
        continue;
      }
      const Id id = Flatten(other, counts);
      next = std::lower_bound(next, next + std::min(groups.end() - next, id - *next + 1), id);
      if (next == groups.end())
      {
        break;
      }
      if (*next == id && this->Jobs[j + (next - self)].Primitives > 0)
      {
        neighbours[n] = static_cast<std::int32_t>(next - self);
      }
    }
    return neighbours;
  }

  /// Looks through the later tiles that hold `site`, last first. The first try seldom fails.
  BorrowedSite FindOwner(Id j, const Neighbours& neighbours, Site site) const
  {
    const auto [x, y, z] = IndexAt({}, site);
    for (int dz = z == TileEdge; dz >= 0; --dz)
    {
      for (int dy = y == TileEdge; dy >= -(y == 0); --dy)
      {
        for (int dx = x == TileEdge; dx >= -(x == 0); --dx)
        {
          const int n = dx + 3 * dy + 9 * dz;
          const auto there = static_cast<Site>(site - TileEdge * PlaceOf(dx, dy, dz));
          if (n > 0 && neighbours[n] != 0 && this->Scans[j + neighbours[n]].Uses(there))
          {
            return { site, there, neighbours[n] };
          }
        }
      }
    }
    return { site, site, 0 };
  }

  void SettleSeams(Id j)
  {
    Job& job = this->Jobs[j];
    if (job.Primitives == 0)
    {
      return;
    }
    const Neighbours neighbours = this->LaterNeighbours(j);
    SiteList sites;
    const int count = this->Kernel.ListUpper(this->Scans[j], sites.data());
    job.Borrowed.reserve(count);
    for (int i = 0; i < count; ++i)
    {
      const BorrowedSite found = this->FindOwner(j, neighbours, sites[i]);
      found.Owner != 0 ? job.Borrowed.push_back(found) : job.Adopted.push_back(sites[i]);
    }
  }

  Id PointAt(Id j, Site site) const
  {
    const Job& job = this->Jobs[j];
    const auto [x, y, z] = IndexAt({}, site);
    if (std::max({ x, y, z }) < TileEdge)
    {
      return job.FirstPoint + this->Kernel.InnerRank(this->Scans[j], site);
    }
    return job.FirstPoint + job.InnerSites +
      (std::lower_bound(job.Adopted.begin(), job.Adopted.end(), site) - job.Adopted.begin());
  }

  template <typename PointId>
  void Write(Id j, bool mirrored, std::vector<PointId>& ids, Surface& surface) const
  {
    const Job& job = this->Jobs[j];
    if (job.Primitives == 0)
    {
      return;
    }
    SiteList list;
    Site* inner = list.data() + this->Kernel.ListInner(this->Scans[j], list.data());
    const Range<const Site> own{ list.data(),
      std::copy(job.Adopted.begin(), job.Adopted.end(), inner) };
    WriteLatticePoints(this->Grid, job.Cells.Begin, job.Of->Value, own, job.FirstPoint, surface);

    auto id = static_cast<PointId>(job.FirstPoint);
    for (const Site site : own)
    {
      ids[site] = id++;
    }
    for (const BorrowedSite& site : job.Borrowed)
    {
      ids[site.Here] = static_cast<PointId>(this->PointAt(j + site.Owner, site.There));
    }
    this->Kernel.Write(this->Grid, job.Cells.Begin, this->Scans[j], this->Cases, ids.data(),
      mirrored, job.FirstPrimitive, surface);
  }

  const Lattice& Grid;
  const Tiles Layout;
  const CaseTable& Cases;
  const TileKernel& Kernel = TileKernel::Get();
  std::vector<Job> Jobs;
  Buffer ScanMemory;
  TileScan* Scans; // one for each job
};

} // namespace

Surface ExtractSurface(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases,
  const SurfaceOptions& options, Executor& executor)
{
  return Extraction(lattice, cuts, cases).Run(options, executor);
}

} // namespace fastcontour
