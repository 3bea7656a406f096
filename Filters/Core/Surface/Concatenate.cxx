// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Concatenate.h"

#include "Core/Grid/Cells/CellList.h"

namespace fastcontour
{
namespace
{

/// Copies `count` items of `bytes` bytes each into `to`, from its item `first` on, if `to` exists.
void CopyItems(const Buffer& from, Id count, Id bytes, const Buffer& to, Id first)
{
  if (to)
  {
    std::copy_n(from.As<char>(), count * bytes, to.As<char>() + first * bytes);
  }
}

} // namespace

Surface ConcatenateSurfaces(const std::vector<Surface>& surfaces)
{
  Id points = 0;
  std::array<Id, 3> primitives{};
  for (const Surface& surface : surfaces)
  {
    points += surface.PointCount;
    for (int kind = 0; kind < 3; ++kind)
    {
      primitives[kind] += surface.Cells[kind].Count;
    }
  }
  Surface whole(surfaces.front().Options, points, primitives);
  points = 0;
  primitives = {};
  for (const Surface& surface : surfaces)
  {
    CopyItems(surface.Points, surface.PointCount, whole.Options.DoublePoints ? 24 : 12,
      whole.Points, points);
    CopyItems(surface.Normals, surface.PointCount, 12, whole.Normals, points);
    CopyItems(surface.Gradients, surface.PointCount, 12, whole.Gradients, points);
    CopyItems(surface.Values, surface.PointCount, 8, whole.Values, points);
    CopyItems(surface.Crossings, surface.PointCount, sizeof(Crossing), whole.Crossings, points);
    for (Id kind = 0; kind < 3; ++kind)
    {
      const Primitives& cells = surface.Cells[kind];
      CopyItems(cells.SourceCells, cells.Count, 8, whole.Cells[kind].SourceCells, primitives[kind]);
      whole.WithIdType(
        [&](auto zero)
        {
          const IdArray from{ cells.Connectivity.As<void>(), surface.WideIds };
          auto* to =
            whole.Cells[kind].Connectivity.As<decltype(zero)>() + (kind + 1) * primitives[kind];
          for (Id i = 0; i < (kind + 1) * cells.Count; ++i)
          {
            to[i] = static_cast<decltype(zero)>(points + from[i]);
          }
        });
      primitives[kind] += cells.Count;
    }
    points += surface.PointCount;
  }
  return whole;
}

} // namespace fastcontour
