// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Caps/Caps.h"

namespace fastcontour
{
namespace
{

constexpr Id RunsPerTask = 16;

} // namespace

Caps::Caps(const Grid& grid, const Boundary& boundary, const Solid& solid, Executor& executor)
  : Dataset(grid)
  , Facets(boundary)
  , Cuts(solid.Values.size())
{
  for (Id cutId = 0; cutId < Size(this->Cuts); ++cutId)
  {
    this->Cuts[cutId].Value = solid.Values[cutId];
    this->CutFacets(solid, this->Cuts[cutId], executor);
  }
}

void Caps::CutFacets(const Solid& solid, CapsOfCut& cut, Executor& executor) const
{
  const std::vector<Id> runs = this->Facets.Select(this->Dataset, cut.Value, solid.InsideOut);
  const auto* lattice = std::get_if<Lattice>(&this->Dataset);
  cut.Batches.resize(CeilDiv(Size(runs), RunsPerTask));
  executor.ForRanges(Size(runs), RunsPerTask,
    [&](Id begin, Id end)
    {
      CapBatch& batch = cut.Batches[begin / RunsPerTask];
      batch.Table = SiteTable(2 * (end - begin) * Boundary::RunLength);
      batch.Corners[1].reserve(6 * (end - begin) * Boundary::RunLength);
      batch.Facets[1].reserve(2 * (end - begin) * Boundary::RunLength);
      Boundary::Reader reader(this->Facets, this->Dataset, solid.Ghosts);
      CapCutter cutter(
        reader, cut.Value, solid.InsideOut, !lattice || lattice->IsCurvilinear(), batch);
      for (Id i = begin; i < end; ++i)
      {
        reader.ForEach(runs[i],
          [&](Id facet)
          {
            if (!std::binary_search(
                  solid.InternalFacets.begin(), solid.InternalFacets.end(), facet))
            {
              cutter.Cut(facet);
            }
          });
      }
    });
  Id sites = 0;
  for (const CapBatch& batch : cut.Batches)
  {
    sites += Size(batch.Table.Sites);
  }
  cut.Table = SiteTable(sites);
  for (const CapBatch& batch : cut.Batches)
  {
    executor.Poll();
    std::vector<std::uint32_t>& numbers = cut.Numbers.emplace_back(batch.Table.Sites.size());
    std::transform(batch.Table.Sites.begin(), batch.Table.Sites.end(), numbers.begin(),
      [&](const CapSite& site) { return cut.Table.Number(site); });
  }
  cut.Points.assign(cut.Table.Sites.size(), -1);
}

Surface Caps::Allocate(const SurfaceOptions& options, Id points, std::array<Id, 3> primitives)
{
  this->FirstPoint = points;
  const std::array<Id, 3> own = primitives;
  for (const CapsOfCut& cut : this->Cuts)
  {
    points += Size(cut.Points);
    for (const CapBatch& batch : cut.Batches)
    {
      primitives[1] += Size(batch.Facets[0]);
      primitives[2] += Size(batch.Facets[1]);
    }
  }
  Surface surface(options, points, primitives);
  for (int kind = 1; kind < 3; ++kind)
  {
    surface.Cells[kind].Caps = primitives[kind] - own[kind];
  }
  return surface;
}

void Caps::ClaimAll(const std::function<Id(Id, const CapSite&)>& find, Executor& executor)
{
  for (Id cutId = 0; cutId < Size(this->Cuts); ++cutId)
  {
    CapsOfCut& cut = this->Cuts[cutId];
    executor.ForEach(Size(cut.Points), LightGrain / 8,
      [&](Id i)
      {
        const CapSite& site = cut.Table.Sites[i];
        cut.Points[i] = site.Outside == CapSite::AtSample ? -1 : find(cutId, site);
      });
  }
}

void Caps::Write(Surface& surface, Executor& executor, const OnPoints& onPoints)
{
  surface.PointCount = this->FirstPoint;
  for (CapsOfCut& cut : this->Cuts)
  {
    cut.FirstPoint = surface.PointCount;
    for (Id i = 0; i < Size(cut.Points); ++i)
    {
      if (cut.Points[i] < 0)
      {
        cut.Points[i] = surface.PointCount++;
        cut.NewSites.push_back(cut.Table.Sites[i]);
      }
    }
  }
  surface.CapSamples.resize(surface.PointCount - this->FirstPoint);
  std::array<Id, 2> next{ surface.Cells[1].Count - surface.Cells[1].Caps,
    surface.Cells[2].Count - surface.Cells[2].Caps };
  for (const CapsOfCut& cut : this->Cuts)
  {
    std::vector<std::array<Id, 2>> firsts;
    for (const CapBatch& batch : cut.Batches)
    {
      firsts.push_back(
        std::exchange(next, { next[0] + Size(batch.Facets[0]), next[1] + Size(batch.Facets[1]) }));
    }
    const Id pointsPerBatch = CeilDiv(Size(cut.NewSites), std::max<Id>(Size(firsts), 1));
    executor.For(Size(firsts),
      [&](Id batch)
      {
        const Id begin = batch * pointsPerBatch;
        const Id end = std::min(Size(cut.NewSites), begin + pointsPerBatch);
        this->WritePoints(cut, begin, end, surface);
        if (onPoints && begin < end)
        {
          onPoints(
            { cut.NewSites.data() + begin, cut.NewSites.data() + end }, cut.FirstPoint + begin);
        }
        this->WritePrimitives(cut, batch, firsts[batch], surface);
      });
  }
}

void Caps::WritePoints(const CapsOfCut& cut, Id begin, Id end, Surface& surface) const
{
  Boundary::Reader reader(this->Facets, this->Dataset, {});
  for (Id i = begin; i < end; ++i)
  {
    const CapSite& site = cut.NewSites[i];
    const Id point = cut.FirstPoint + i;
    Crossing at{ site.Inside, site.Outside == CapSite::AtSample ? site.Inside : site.Outside, 0 };
    double value = reader.Value(at.From, cut.Value);
    Vec3 position = reader.Position(at.From);
    if (at.To != at.From) // an edge of a collapsed cell, where no triangle was left to claim it
    {
      at.T = Isovalue<double>(cut.Value).Fraction(
        std::exchange(value, cut.Value), reader.Value(at.To, cut.Value));
      position = Lerp(position, reader.Position(at.To), at.T);
    }
    surface.SetPoint(point, position);
    surface.CapSamples[point - this->FirstPoint] = value;
    if (surface.Values)
    {
      surface.Values.As<double>()[point] = cut.Value;
    }
    if (surface.Crossings)
    {
      surface.Crossings.As<Crossing>()[point] = at;
    }
  }
}

void Caps::WritePrimitives(
  const CapsOfCut& cut, Id batch, const std::array<Id, 2>& firsts, Surface& surface) const
{
  const Boundary::Reader reader(this->Facets, this->Dataset, {});
  for (int k = 0; k < 2; ++k)
  {
    const Primitives& out = surface.Cells[k + 1];
    const std::vector<std::uint32_t>& corners = cut.Batches[batch].Corners[k];
    surface.WithIdType(
      [&](auto zero)
      {
        std::transform(corners.begin(), corners.end(),
          out.Connectivity.As<decltype(zero)>() + (k + 2) * firsts[k],
          [&](Id site)
          { return static_cast<decltype(zero)>(cut.Points[cut.Numbers[batch][site]]); });
      });
    const std::vector<Id>& facets = cut.Batches[batch].Facets[k];
    for (Id i = 0; out.SourceCells && i < Size(facets); ++i)
    {
      out.SourceCells.As<Id>()[firsts[k] + i] = reader.CellOf(facets[i]);
    }
  }
}

void Caps::ListPoints(std::vector<WeldCandidate>& candidates) const
{
  for (Id cutId = 0; cutId < Size(this->Cuts); ++cutId)
  {
    const CapsOfCut& cut = this->Cuts[cutId];
    for (Id i = 0; i < Size(cut.NewSites); ++i)
    {
      candidates.push_back({ cut.FirstPoint + i, cutId, 0 });
    }
  }
}

} // namespace fastcontour
