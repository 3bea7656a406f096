// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Concatenate.h"

#include "Core/Grid/Cells/CellList.h"

namespace fastcontour
{
namespace
{

void CopyItems(const Buffer& from, Id count, Id bytes, const Buffer& to, Id first)
{
  if (to)
  {
    std::copy_n(from.As<char>(), count * bytes, to.As<char>() + first * bytes);
  }
}

} // namespace

Surface ConcatenateSurfaces(const std::vector<Surface>& parts)
{
  Id points = 0;
  std::array<Id, 3> primitives{};
  for (const Surface& part : parts)
  {
    points += part.PointCount;
    for (int kind = 0; kind < 3; ++kind)
    {
      primitives[kind] += part.Cells[kind].Count;
    }
  }
  Surface whole(parts.front().Options, points, primitives);
  points = 0;
  primitives = {};
  for (const Surface& part : parts)
  {
    CopyItems(
      part.Points, part.PointCount, whole.Options.DoublePoints ? 24 : 12, whole.Points, points);
    CopyItems(part.Normals, part.PointCount, 12, whole.Normals, points);
    CopyItems(part.Gradients, part.PointCount, 12, whole.Gradients, points);
    CopyItems(part.Values, part.PointCount, 8, whole.Values, points);
    CopyItems(part.Crossings, part.PointCount, sizeof(Crossing), whole.Crossings, points);
    for (Id kind = 0; kind < 3; ++kind)
    {
      const Primitives& cells = part.Cells[kind];
      CopyItems(cells.SourceCells, cells.Count, 8, whole.Cells[kind].SourceCells, primitives[kind]);
      whole.WithIdType(
        [&](auto zero)
        {
          const IdArray from{ cells.Connectivity.As<void>(), part.WideIds };
          auto* to =
            whole.Cells[kind].Connectivity.As<decltype(zero)>() + (kind + 1) * primitives[kind];
          for (Id i = 0; i < (kind + 1) * cells.Count; ++i)
          {
            to[i] = static_cast<decltype(zero)>(points + from[i]);
          }
        });
      primitives[kind] += cells.Count;
    }
    points += part.PointCount;
  }
  return whole;
}

} // namespace fastcontour
