// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Ghosts.h"

#include "Core/Grid/Mesh/Clusters.h"
#include "Core/Surface/Subset.h"

namespace fastcontour
{
namespace
{

/// Flags each primitive that shares a point with a flagged one. Returns false if that adds none.
bool AddRing(const Surface& surface, PrimitiveFlags& keep)
{
  const auto forEachCorner = [&](auto&& visit)
  {
    for (Id size = 1; size <= 3; ++size)
    {
      const IdArray ids{ surface.Cells[size - 1].Connectivity.As<void>(), surface.WideIds };
      for (Id i = 0; i < size * surface.Cells[size - 1].Count; ++i)
      {
        visit(keep[size - 1][i / size], ids[i]);
      }
    }
  };
  std::vector<std::uint8_t> reached(surface.PointCount);
  forEachCorner([&](std::uint8_t kept, Id point) { reached[point] |= kept; });
  bool grown = false;
  forEachCorner(
    [&](std::uint8_t& kept, Id point)
    {
      grown |= kept < reached[point];
      kept |= reached[point];
    });
  return grown;
}

} // namespace

Surface DropGhosts(const Surface& surface, const Hidden& ghosts, int layers, Executor& executor)
{
  PrimitiveFlags keep;
  for (int kind = 0; kind < 3; ++kind)
  {
    keep[kind].resize(surface.Cells[kind].Count);
    executor.ForEach(Size(keep[kind]), LightGrain,
      [&, sources = surface.Cells[kind].SourceCells.As<Id>(), flags = keep[kind].data()](Id i)
      { flags[i] = !ghosts[sources[i]]; });
  }
  for (int layer = 0; layer < layers && AddRing(surface, keep); ++layer)
  {
  }
  return Subset(surface, keep, executor);
}

} // namespace fastcontour
