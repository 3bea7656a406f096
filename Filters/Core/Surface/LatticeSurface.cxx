// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/LatticeSurface.h"

#include "Core/Surface/Caps.h"
#include "Core/Surface/FacetNormals.h"
#include "Core/Surface/LatticePoints.h"
#include "Core/Surface/TileScan.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// Who writes the point at an upper site: the last tile that uses it.
struct Owner
{
  std::int32_t Later; // how many jobs later; 0 if this tile adopts the point
  /// If adopted, the point's number in this tile. Otherwise its place among the owner's inner
  /// sites followed by its upper ones.
  std::int32_t Number;
};

/// One tile of one cut. Its points are those at its inner sites, then those that it adopts.
struct TileJob
{
  const Cut* Of;
  Id Group; // its position among the cut's
  Index3 Origin;
  TileScan Scan;
  Range<Owner> Owners; // one for each upper site
  Id Points = 0;
  Id FirstPoint = 0;
  Id FirstPrimitive = 0;
};

/// Memory that a task reuses from tile to tile.
template <typename PointId>
struct Scratch
{
  std::array<PointId, TileSites> IdAt;
  std::array<Site, 15 * GroupPlaces> Sites;
};

/// Beside a fill value, the points of all of a sample's edges round to the sample.
bool HasSegmentOfNoLength(const Surface& surface)
{
  return surface.WithIdType(
    [&](auto zero)
    {
      const auto* ids = surface.Cells[1].Connectivity.As<decltype(zero)>();
      bool found = false;
      for (Id i = 0; i < surface.Cells[1].Count; ++i)
      {
        const Vec3 along = surface.Point(ids[2 * i]) - surface.Point(ids[2 * i + 1]);
        found |= Dot(along, along) == 0;
      }
      return found;
    });
}

class LatticeExtraction
{
public:
  LatticeExtraction(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases)
    : Grid(lattice)
    , Layout(lattice)
    , Cuts(cuts)
    , Cases(cases)
    , Mirrored(lattice.IsMirrored())
  {
    for (const Cut& cut : cuts)
    {
      this->FirstJobs.push_back(Size(this->Jobs));
      for (Id i = 0; i < Size(cut.Cells.Groups); ++i)
      {
        this->Jobs.push_back({ &cut, i, {}, {}, {} });
      }
    }
  }

  Surface Run(const SurfaceOptions& options, Caps* caps, Executor& executor)
  {
    const Id count = Size(this->Jobs);
    // Tiles in a row share lines of the cache, so tasks are as long as a fair sharing allows.
    const Id grain = std::clamp<Id>(count / 64, 8, 64);
    executor.ForRanges(count, grain,
      [&](Id begin, Id end)
      {
        Arena::Share memory(this->Memory);
        for (Id j = begin; j < end; ++j)
        {
          this->Scan(this->Jobs[j], memory);
        }
      });
    executor.ForRanges(count, grain,
      [&](Id begin, Id end)
      {
        Arena::Share memory(this->Memory);
        Neighbours next = this->FetchNeighbours(begin);
        for (Id j = begin; j < end; ++j)
        {
          const Neighbours own =
            std::exchange(next, this->FetchNeighbours(std::min(j + 1, end - 1)));
          this->FindOwners(j, own, memory);
        }
      });

    Id points = 0;
    std::array<Id, 3> primitives{};
    Id& total = primitives[this->Grid.Dimension() - 1];
    for (TileJob& job : this->Jobs)
    {
      job.FirstPoint = std::exchange(points, points + job.Points);
      job.FirstPrimitive = std::exchange(total, total + job.Scan.Primitives);
    }
    Surface surface =
      caps ? caps->Allocate(options, points, primitives) : Surface(options, points, primitives);
    surface.WithIdType(
      [&](auto zero)
      {
        executor.ForRanges(count, grain,
          [&](Id begin, Id end)
          {
            const auto scratch = MakeUninitialised<Scratch<decltype(zero)>>();
            const OutputWriter writer(surface.IsLarge);
            for (Id j = begin; j < end; ++j)
            {
              this->FetchLists(this->Jobs[std::min(j + 1, end - 1)]);
              this->WritePoints(j, *scratch, writer, surface);
              this->WritePrimitives(this->Jobs[j], *scratch, writer, surface);
            }
          });
      });
    if (caps)
    {
      caps->ClaimAll(
        [this](Id cutId, const CapSite& site) { return this->PointAt(cutId, site); }, executor);
      caps->Write(surface, executor);
      WriteCapNormals(surface, executor);
    }
    if (this->Grid.Dimension() < 3 && (!this->Grid.IsImage() || HasSegmentOfNoLength(surface)))
    {
      Weld(surface, this->AllPoints(caps), executor);
    }
    return surface;
  }

private:
  /// For each tile around a job's, at dx + 3 dy + 9 dz: how many jobs later it is, or 0.
  using Neighbours = std::array<std::int32_t, 14>;

  std::vector<WeldCandidate> AllPoints(const Caps* caps) const
  {
    std::vector<WeldCandidate> points;
    for (const TileJob& job : this->Jobs)
    {
      for (Id p = job.FirstPoint; p < job.FirstPoint + job.Points; ++p)
      {
        points.push_back({ p, job.Of - this->Cuts.data(), 0 });
      }
    }
    if (caps)
    {
      caps->ListPoints(points);
    }
    return points;
  }

  /// The point at one of a job's upper sites.
  Id UpperPoint(Id j, Id upperSite) const
  {
    const Owner& owner = this->Jobs[j].Owners[upperSite];
    const TileJob& other = this->Jobs[j + owner.Later];
    const Id upper = owner.Number - Size(other.Scan.Inner);
    return other.FirstPoint +
      (owner.Later > 0 && upper >= 0 ? other.Owners[upper].Number : owner.Number);
  }

  /// -1 if no tile has one there.
  Id PointAt(Id cutId, const CapSite& at) const
  {
    const Index3 steps = this->Grid.Steps();
    const Id kind = at.Inside == at.Outside
      ? TieKind
      : std::find(steps.begin(), steps.end(), std::abs(at.Inside - at.Outside)) - steps.begin();
    const Index3 sample = Unflatten(std::min(at.Inside, at.Outside), this->Grid.Dimensions);
    IndexBox tiles{};
    for (int a = 0; a < 3; ++a)
    {
      tiles.Begin[a] = (a == kind ? sample[a] : std::max<Id>(sample[a] - 1, 0)) / TileEdge;
      tiles.End[a] = std::min(sample[a] / TileEdge + 1, this->Layout.Counts[a]);
    }
    const std::vector<Id>& groups = this->Cuts[cutId].Cells.Groups;
    Id point = -1;
    tiles.ForEach(
      [&](const Index3& tile)
      {
        const auto group =
          std::lower_bound(groups.begin(), groups.end(), Flatten(tile, this->Layout.Counts));
        if (point < 0 && group != groups.end() && *group == Flatten(tile, this->Layout.Counts))
        {
          const Id j = this->FirstJobs[cutId] + (group - groups.begin());
          const TileJob& job = this->Jobs[j];
          const int place = PlaceOf(
            sample[0] - job.Origin[0], sample[1] - job.Origin[1], sample[2] - job.Origin[2]);
          const Id number = job.Scan.Find(static_cast<Site>(kind * GroupPlaces + place));
          const Id upper = number - Size(job.Scan.Inner);
          point =
            number < 0 ? -1 : (upper < 0 ? job.FirstPoint + number : this->UpperPoint(j, upper));
        }
      });
    return point;
  }

  void Scan(TileJob& job, Arena::Share& memory) const
  {
    const Selection& selection = job.Of->Cells;
    const IndexBox cells = this->Layout.CellsOf(selection.Groups[job.Group]);
    job.Origin = cells.Begin;
    job.Scan =
      ScanTile(this->Grid, cells, selection.Mask(job.Group), job.Of->Value, this->Cases, memory);
  }

  Neighbours LaterNeighbours(const TileJob& job) const
  {
    const std::vector<Id>& groups = job.Of->Cells.Groups;
    const auto self = groups.begin() + job.Group;
    const Index3& counts = this->Layout.Counts;
    const Index3 tile = Unflatten(*self, counts);
    Neighbours neighbours{};
    auto next = self;
    for (int n = 1; n < 14 && next != groups.end(); ++n)
    {
      const Index3 other{ tile[0] + (n + 1) % 3 - 1, tile[1] + (n + 4) / 3 % 3 - 1,
        tile[2] + (n + 4) / 9 };
      if (other[0] >= 0 && other[1] >= 0 && other[0] < counts[0] && other[1] < counts[1])
      {
        const Id id = Flatten(other, counts);
        next = std::lower_bound(next, next + std::min(groups.end() - next, id - *next + 1), id);
        neighbours[n] = next != groups.end() && *next == id ? next - self : 0;
      }
    }
    return neighbours;
  }

  /// Whether the tile at (dx, dy, dz) from job `j` uses `site`; if so, sets `owner`.
  bool Ask(Id j, const Neighbours& neighbours, const Index3& offset, Site site, Owner& owner) const
  {
    const auto [dx, dy, dz] = offset;
    const Id n = dx + 3 * dy + 9 * dz;
    if (n <= 0 || neighbours[n] == 0)
    {
      return false;
    }
    const TileScan& scan = this->Jobs[j + neighbours[n]].Scan;
    const auto there = static_cast<Site>(site - TileEdge * PlaceOf(dx, dy, dz));
    const Id number = scan.Find(there);
    owner = number < 0 ? owner : Owner{ neighbours[n], static_cast<std::int32_t>(number) };
    return number >= 0;
  }

  /// Looks through the later tiles that hold `site`, last first.
  bool AskAll(Id j, const Neighbours& neighbours, Site site, Owner& owner) const
  {
    const auto [x, y, z] = IndexAt({}, site);
    const Index3 last{ x == TileEdge, y == TileEdge, z == TileEdge };
    bool found = this->Ask(j, neighbours, last, site, owner); // seldom fails
    for (Id dz = last[2]; !found && dz >= 0; --dz)
    {
      for (Id dy = last[1]; !found && dy >= -(y == 0); --dy)
      {
        for (Id dx = last[0]; !found && dx >= -(x == 0); --dx)
        {
          found = this->Ask(j, neighbours, { dx, dy, dz }, site, owner);
        }
      }
    }
    return found;
  }

  /// LaterNeighbours, with what FindOwners will read of them on its way to the cache.
  Neighbours FetchNeighbours(Id j) const
  {
    const Range<Site> upper = this->Jobs[j].Scan.Upper;
    const Neighbours neighbours =
      upper.size() == 0 ? Neighbours{} : this->LaterNeighbours(this->Jobs[j]);
    Prefetch(upper);
    for (const int face : { 1, 3, 9 })
    {
      const TileScan& scan = this->Jobs[j + neighbours[face]].Scan;
      Prefetch(scan.Inner);
      Prefetch(scan.SliceStarts);
    }
    return neighbours;
  }

  static void FetchLists(const TileJob& job)
  {
    Prefetch(job.Scan.Inner);
    Prefetch(job.Scan.Upper);
    Prefetch(job.Owners);
    Prefetch(job.Scan.Cells);
  }

  void FindOwners(Id j, const Neighbours& neighbours, Arena::Share& memory)
  {
    TileJob& job = this->Jobs[j];
    job.Points = Size(job.Scan.Inner);
    job.Owners = memory.Allocate<Owner>(Size(job.Scan.Upper));
    for (Id i = 0; i < Size(job.Owners); ++i)
    {
      if (!this->AskAll(j, neighbours, job.Scan.Upper[i], job.Owners[i]))
      {
        job.Owners[i] = { 0, static_cast<std::int32_t>(job.Points++) };
      }
    }
  }

  /// Writes the job's own points, and notes the id of the point at every site that it uses.
  template <typename PointId>
  void WritePoints(
    Id j, Scratch<PointId>& scratch, const OutputWriter& writer, Surface& surface) const
  {
    const TileJob& job = this->Jobs[j];
    Site* own = std::copy(job.Scan.Inner.begin(), job.Scan.Inner.end(), scratch.Sites.data());
    auto id = static_cast<PointId>(job.FirstPoint);
    for (const Site site : job.Scan.Inner)
    {
      scratch.IdAt[site] = id++;
    }
    for (Id i = 0; i < Size(job.Owners); ++i)
    {
      scratch.IdAt[job.Scan.Upper[i]] = static_cast<PointId>(this->UpperPoint(j, i));
      *own = job.Scan.Upper[i];
      own += job.Owners[i].Later == 0;
    }
    WriteLatticePoints(this->Grid, job.Origin, job.Of->Value, { scratch.Sites.data(), own },
      job.FirstPoint, writer, surface);
  }

  template <typename PointId>
  void WritePrimitives(const TileJob& job, Scratch<PointId>& scratch, const OutputWriter& writer,
    Surface& surface) const
  {
    // How many primitives a cell has is a branch that no CPU predicts. So each cell writes a
    // whole case, in one or two SIMD stores, and the next overwrites the excess.
    const Id size = this->Grid.Dimension();
    Site* end = scratch.Sites.data();
    const Case* cases = &this->Cases[0];
    for (const CrossedCell cell : job.Scan.Cells)
    {
      const Case& found = cases[cell.State];
      std::array<Site, sizeof(Case) / sizeof(Site)> sites;
      std::memcpy(sites.data(), &found, sizeof(Case));
      for (Site& site : sites)
      {
        site += cell.Place;
      }
      std::memcpy(end, sites.data(), sizeof(Case));
      end += size * found.Primitives;
    }
    for (Site* triangle = scratch.Sites.data(); this->Mirrored && triangle != end; triangle += 3)
    {
      std::swap(triangle[1], triangle[2]);
    }

    const Primitives& out = surface.Cells[size - 1];
    writer.Generate(out.Connectivity.As<PointId>() + size * job.FirstPrimitive,
      end - scratch.Sites.data(), [&scratch](Id i) { return scratch.IdAt[scratch.Sites[i]]; });
    if (out.SourceCells)
    {
      const Index3 cells = this->Grid.CellDimensions();
      Id* sources = out.SourceCells.As<Id>() + job.FirstPrimitive;
      for (const CrossedCell cell : job.Scan.Cells)
      {
        sources = std::fill_n(sources, this->Cases[cell.State].Primitives,
          Flatten(IndexAt(job.Origin, cell.Place), cells));
      }
    }
  }

  const Lattice& Grid;
  const Tiles Layout;
  const std::vector<Cut>& Cuts;
  const CaseTable& Cases;
  const bool Mirrored;
  std::vector<TileJob> Jobs;
  std::vector<Id> FirstJobs; // of each cut
  Arena Memory{ 2 };         // a surface is several times the size of its lists
};

} // namespace

Surface ExtractSurface(const Lattice& lattice, const std::vector<Cut>& cuts, const CaseTable& cases,
  const SurfaceOptions& options, Executor& executor, Caps* caps)
{
  SurfaceOptions possible = options; // curves and points have no normals
  possible.Normals &= lattice.Dimension() == 3;
  possible.Gradients &= lattice.Dimension() == 3;
  return LatticeExtraction(lattice, cuts, cases).Run(possible, caps, executor);
}

} // namespace fastcontour
