// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Winding.h"

namespace fastcontour
{
namespace
{

/// Reverses each of the first `count` primitives of `size` points for which `isReversed(i)` holds.
template <typename IsReversed>
void ReversePrimitives(
  Surface& surface, Id size, Id count, IsReversed&& isReversed, Executor& executor)
{
  surface.WithIdType(
    [&](auto zero)
    {
      executor.ForEach(count, LightGrain,
        [&, size, ids = surface.Cells[size - 1].Connectivity.As<decltype(zero)>()](Id i)
        {
          if (isReversed(i))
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
    ReversePrimitives(
      surface, size, cells.Count - cells.Caps, [](Id /*i*/) { return true; }, executor);
  }
  executor.ForEach(surface.Normals ? 3 * surface.FirstCapPoint() : 0, 4 * LightGrain,
    [normals = surface.Normals.As<float>()](Id i) { normals[i] = -normals[i]; });
}

void OrientSegments(Surface& surface, const ReferencePlane& plane, Executor& executor)
{
  const Primitives& segments = surface.Cells[1];
  ReversePrimitives(
    surface, 2, segments.Count,
    [&](Id i) { return plane.IsBackwards(segments.SourceCells.As<Id>()[i]); }, executor);
}

} // namespace fastcontour
