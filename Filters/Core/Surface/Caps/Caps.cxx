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
  , Layers(solid.Values.size())
{
  for (Id cutId = 0; cutId < Size(this->Layers); ++cutId)
  {
    this->Layers[cutId].Value = solid.Values[cutId];
    this->CutLayer(solid, this->Layers[cutId], executor);
  }
}

void Caps::CutLayer(const Solid& solid, Layer& layer, Executor& executor) const
{
  const std::vector<Id> runs = this->Facets.Select(layer.Value, solid.InsideOut);
  const auto* lattice = std::get_if<Lattice>(&this->Dataset);
  layer.Pieces.resize(CeilDiv(Size(runs), RunsPerTask));
  executor.ForRanges(Size(runs), RunsPerTask,
    [&](Id begin, Id end)
    {
      CapPiece& piece = layer.Pieces[begin / RunsPerTask];
      piece.Table = SiteTable(2 * (end - begin) * Boundary::RunLength);
      piece.Corners[1].reserve(6 * (end - begin) * Boundary::RunLength);
      piece.Facets[1].reserve(2 * (end - begin) * Boundary::RunLength);
      Boundary::Reader reader(this->Facets, this->Dataset, solid.Ghosts);
      CapCutter cutter(
        reader, layer.Value, solid.InsideOut, !lattice || lattice->IsCurvilinear(), piece);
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
  for (const CapPiece& piece : layer.Pieces)
  {
    sites += Size(piece.Table.Sites);
  }
  layer.Table = SiteTable(sites);
  for (const CapPiece& piece : layer.Pieces)
  {
    executor.Poll();
    std::vector<std::uint32_t>& numbers = layer.Numbers.emplace_back(piece.Table.Sites.size());
    std::transform(piece.Table.Sites.begin(), piece.Table.Sites.end(), numbers.begin(),
      [&](const CapSite& site) { return layer.Table.Number(site); });
  }
  layer.Points.assign(layer.Table.Sites.size(), -1);
}

Surface Caps::Allocate(const SurfaceOptions& options, Id points, std::array<Id, 3> primitives)
{
  this->FirstPoint = points;
  const std::array<Id, 3> own = primitives;
  for (const Layer& layer : this->Layers)
  {
    points += Size(layer.Points);
    for (const CapPiece& piece : layer.Pieces)
    {
      primitives[1] += Size(piece.Facets[0]);
      primitives[2] += Size(piece.Facets[1]);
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
  for (Id cutId = 0; cutId < Size(this->Layers); ++cutId)
  {
    Layer& layer = this->Layers[cutId];
    executor.ForEach(Size(layer.Points), LightGrain / 8,
      [&](Id i)
      {
        const CapSite& site = layer.Table.Sites[i];
        layer.Points[i] = site.Outside == CapSite::AtSample ? -1 : find(cutId, site);
      });
  }
}

void Caps::Write(Surface& surface, Executor& executor, const OnPoints& onPoints)
{
  surface.PointCount = this->FirstPoint;
  for (Layer& layer : this->Layers)
  {
    layer.FirstPoint = surface.PointCount;
    for (Id i = 0; i < Size(layer.Points); ++i)
    {
      if (layer.Points[i] < 0)
      {
        layer.Points[i] = surface.PointCount++;
        layer.Own.push_back(layer.Table.Sites[i]);
      }
    }
  }
  surface.CapSamples.resize(surface.PointCount - this->FirstPoint);
  std::array<Id, 2> next{ surface.Cells[1].Count - surface.Cells[1].Caps,
    surface.Cells[2].Count - surface.Cells[2].Caps };
  for (const Layer& layer : this->Layers)
  {
    std::vector<std::array<Id, 2>> firsts;
    for (const CapPiece& piece : layer.Pieces)
    {
      firsts.push_back(
        std::exchange(next, { next[0] + Size(piece.Facets[0]), next[1] + Size(piece.Facets[1]) }));
    }
    const Id share = CeilDiv(Size(layer.Own), std::max<Id>(Size(firsts), 1));
    executor.For(Size(firsts),
      [&](Id piece)
      {
        const Id begin = piece * share;
        const Id end = std::min(Size(layer.Own), begin + share);
        this->WritePoints(layer, begin, end, surface);
        if (onPoints && begin < end)
        {
          onPoints({ layer.Own.data() + begin, layer.Own.data() + end }, layer.FirstPoint + begin);
        }
        this->WritePrimitives(layer, piece, firsts[piece], surface);
      });
  }
}

void Caps::WritePoints(const Layer& layer, Id begin, Id end, Surface& surface) const
{
  Boundary::Reader reader(this->Facets, this->Dataset, {});
  for (Id i = begin; i < end; ++i)
  {
    const CapSite& site = layer.Own[i];
    const Id point = layer.FirstPoint + i;
    Crossing at{ site.Inside, site.Outside == CapSite::AtSample ? site.Inside : site.Outside, 0 };
    double value = reader.Value(at.From, layer.Value);
    Vec3 position = reader.Position(at.From);
    if (at.To != at.From) // in a collapsed cell, whose triangles there have all gone
    {
      at.T = Isovalue<double>(layer.Value)
               .Fraction(std::exchange(value, layer.Value), reader.Value(at.To, layer.Value));
      position = Lerp(position, reader.Position(at.To), at.T);
    }
    surface.SetPoint(point, position);
    surface.CapSamples[point - this->FirstPoint] = value;
    if (surface.Values)
    {
      surface.Values.As<double>()[point] = layer.Value;
    }
    if (surface.Crossings)
    {
      surface.Crossings.As<Crossing>()[point] = at;
    }
  }
}

void Caps::WritePrimitives(
  const Layer& layer, Id piece, const std::array<Id, 2>& firsts, Surface& surface) const
{
  const Boundary::Reader reader(this->Facets, this->Dataset, {});
  for (int k = 0; k < 2; ++k)
  {
    const Primitives& out = surface.Cells[k + 1];
    const std::vector<std::uint32_t>& corners = layer.Pieces[piece].Corners[k];
    surface.WithIdType(
      [&](auto zero)
      {
        std::transform(corners.begin(), corners.end(),
          out.Connectivity.As<decltype(zero)>() + (k + 2) * firsts[k],
          [&](Id site)
          { return static_cast<decltype(zero)>(layer.Points[layer.Numbers[piece][site]]); });
      });
    const std::vector<Id>& facets = layer.Pieces[piece].Facets[k];
    for (Id i = 0; out.SourceCells && i < Size(facets); ++i)
    {
      out.SourceCells.As<Id>()[firsts[k] + i] = reader.CellOf(facets[i]);
    }
  }
}

void Caps::ListPoints(std::vector<WeldCandidate>& candidates) const
{
  for (Id cutId = 0; cutId < Size(this->Layers); ++cutId)
  {
    const Layer& layer = this->Layers[cutId];
    for (Id i = 0; i < Size(layer.Own); ++i)
    {
      candidates.push_back({ layer.FirstPoint + i, cutId, 0 });
    }
  }
}

} // namespace fastcontour
