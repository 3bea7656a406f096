// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/SpatialOrder.h"

#include "Core/Base/Bits.h"

namespace fastcontour
{

std::vector<SmallId> OrderInSpace(const std::vector<Vec3>& points, const std::vector<SmallId>& ids,
  Id stride, int turn, Executor& executor)
{
  constexpr Id cellsAcross = 42; // with the greatest shift, there are 64
  const Id count = Size(ids) / stride;
  Box bounds;
  for (Id i = 0; i < count; i += 61)
  {
    bounds.Grow(points[ids[stride * i]]);
  }
  const Vec3 size = bounds.High - bounds.Low;
  const double scale = cellsAcross / std::max({ size[0], size[1], size[2] });
  const double shift = std::array{ 0.0, 21.33, 10.67 }[turn % 3];
  std::array<SmallId, 64> spread{};
  for (Id i = 0; i < Size(spread); ++i)
  {
    spread[i] = static_cast<SmallId>(SpreadBits(i));
  }
  std::vector<SmallId> codes(count);
  executor.ForEach(count, LightGrain,
    [&](Id i)
    {
      const Vec3 place = scale * (points[ids[stride * i]] - bounds.Low);
      for (int a = 0; a < 3; ++a)
      {
        const double cell = place[a] > 0 ? std::min<double>(place[a], cellsAcross) : 0;
        codes[i] |= spread[static_cast<Id>(cell + shift)] << a;
      }
    });
  return OrderByKey(count, Id{ 1 } << 18, [&](Id i) { return codes[i]; });
}

} // namespace fastcontour
