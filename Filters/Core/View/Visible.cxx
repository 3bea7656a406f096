// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Visible.h"

#include "Core/Grid/Clusters.h"
#include "Core/Surface/LatticePoints.h"

#include <numeric>
#include <tuple>

namespace fastcontour
{
namespace
{

void CopyFront(const Buffer& from, const Buffer& to, Id bytes)
{
  if (to)
  {
    std::copy_n(from.As<char>(), bytes, to.As<char>());
  }
}

} // namespace

Surface AddPixelPoints(const Lattice& lattice, Visible visible, const Surface& triangles)
{
  std::vector<PixelPoint>& points = visible.Points;
  const auto key = [](const PixelPoint& p) { return std::tie(p.CutId, p.Tile, p.At); };
  std::sort(points.begin(), points.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
  points.erase(
    std::unique(points.begin(), points.end(), [&](auto& a, auto& b) { return key(a) == key(b); }),
    points.end());

  const Id first = triangles.PointCount;
  const Id count = triangles.Triangles().Count;
  Surface surface(triangles.Options, first + Size(points), { Size(points), 0, count });
  CopyFront(triangles.Points, surface.Points, first * (surface.Options.DoublePoints ? 24 : 12));
  CopyFront(triangles.Normals, surface.Normals, first * 12);
  CopyFront(triangles.Gradients, surface.Gradients, first * 12);
  CopyFront(triangles.Values, surface.Values, first * 8);
  CopyFront(triangles.Crossings, surface.Crossings, first * Id{ sizeof(Crossing) });
  CopyFront(triangles.Triangles().SourceCells, surface.Triangles().SourceCells, count * 8);
  surface.WithIdType(
    [&](auto zero)
    {
      const IdArray ids{ triangles.Triangles().Connectivity.As<void>(), triangles.WideIds };
      for (Id i = 0; i < 3 * count; ++i)
      {
        surface.Triangles().Connectivity.As<decltype(zero)>()[i] = ids[i];
      }
      std::iota(surface.Cells[0].Connectivity.As<decltype(zero)>(),
        surface.Cells[0].Connectivity.As<decltype(zero)>() + points.size(), first);
    });

  const Tiles tiles(lattice);
  std::vector<Site> sites;
  for (Id begin = 0, end = 0; begin < Size(points); begin = end)
  {
    const PixelPoint& lead = points[begin];
    const IndexBox cells = tiles.CellsOf(lead.Tile);
    sites.clear();
    for (; end < Size(points) && points[end].CutId == lead.CutId && points[end].Tile == lead.Tile;
         ++end)
    {
      sites.push_back(points[end].At);
      if (surface.Cells[0].SourceCells)
      {
        surface.Cells[0].SourceCells.As<Id>()[end] =
          Flatten(IndexAt(cells.Begin, points[end].Place), tiles.Cells);
      }
    }
    WriteLatticePoints(lattice, cells.Begin, visible.Cuts[lead.CutId].Value,
      { sites.data(), sites.data() + sites.size() }, first + begin, OutputWriter(false), surface);
  }
  return surface;
}

} // namespace fastcontour
