// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Winding.h"

namespace fastcontour
{
namespace
{

/// Reverses those of the first `count` primitives of that size for which `isTurned(i)` holds.
template <typename IsTurned>
void Turn(Surface& surface, Id size, Id count, IsTurned&& isTurned, Executor& executor)
{
  surface.WithIdType(
    [&](auto zero)
    {
      executor.ForEach(count, LightGrain,
        [&, size, ids = surface.Cells[size - 1].Connectivity.As<decltype(zero)>()](Id i)
        {
          if (isTurned(i))
          {
            std::swap(ids[size * (i + 1) - 2], ids[size * (i + 1) - 1]);
          }
        });
    });
}

} // namespace

void ReverseOrientation(Surface& surface, Executor& executor)
{
  for (Id size = 2; size <= 3; ++size)
  {
    const Primitives& cells = surface.Cells[size - 1];
    Turn(
      surface, size, cells.Count - cells.Caps, [](Id /*i*/) { return true; }, executor);
  }
  executor.ForEach(surface.Normals ? 3 * surface.FirstCapPoint() : 0, 4 * LightGrain,
    [normals = surface.Normals.As<float>()](Id i) { normals[i] = -normals[i]; });
}

void OrientSegments(Surface& surface, const ReferencePlane& sheet, Executor& executor)
{
  const Primitives& segments = surface.Cells[1];
  Turn(
    surface, 2, segments.Count,
    [&](Id i) { return sheet.IsBackwards(segments.SourceCells.As<Id>()[i]); }, executor);
}

} // namespace fastcontour
