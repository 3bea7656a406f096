// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Screen/Visible.h"

#include "Core/Surface/Lattice/PencilPoints.h"

#include <numeric>
#include <tuple>

namespace fastcontour
{

Surface PlacePixelPoints(const Lattice& lattice, Visible visible, const SurfaceOptions& options)
{
  std::vector<PixelPoint>& points = visible.Points;
  const auto key = [](const PixelPoint& p) { return std::tie(p.CutId, p.Tile, p.At); };
  std::sort(points.begin(), points.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
  points.erase(
    std::unique(points.begin(), points.end(), [&](auto& a, auto& b) { return key(a) == key(b); }),
    points.end());

  Surface surface(options, Size(points), { Size(points), 0, 0 });
  surface.WithIdType(
    [&](auto zero)
    {
      auto* ids = surface.Cells[0].Connectivity.As<decltype(zero)>();
      std::iota(ids, ids + points.size(), 0);
    });

  // Write the points in runs that share an isovalue and a tile.
  const Tiles tiles(lattice);
  const PointWriter writer(lattice, surface);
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
    writer.WriteInTile(cells.Begin, visible.Cuts[lead.CutId].Value, sites, begin);
  }
  return surface;
}

} // namespace fastcontour
