// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Attributes.h"

namespace fastcontour
{
namespace
{

template <typename T>
T Between(T a, T b, double t)
{
  if (a == b)
  {
    return a;
  }
  if constexpr (std::is_floating_point_v<T>)
  {
    return static_cast<T>((1 - t) * a + t * b);
  }
  else
  {
    // Step from the nearer end, so that the result is exact there and cannot overflow.
    const T near = t < 0.5 ? a : b;
    const double step = t < 0.5 ? t * Difference(b, a) : (1 - t) * Difference(a, b);
    const bool negative = static_cast<double>(near) + step < 0; // halves round away from zero
    const double whole = negative ? std::ceil(step - 0.5) : std::floor(step + 0.5);
    const auto size = static_cast<std::uint64_t>(std::abs(whole));
    return static_cast<T>(static_cast<std::uint64_t>(near) + (whole < 0 ? 0 - size : size));
  }
}

} // namespace

Buffer InterpolatePoints(
  const Tuples& array, Blend blend, const Surface& surface, Executor& executor)
{
  const Id width = array.Components;
  return Field{ array.Data, array.Type }.Dispatch(
    [&](auto in)
    {
      using T = ValueOf<decltype(in)>;
      Buffer out = Buffer::Of<T>(surface.PointCount * width);
      executor.ForEach(surface.PointCount, LightGrain,
        [&](Id point)
        {
          const Crossing& at = surface.Crossings.As<Crossing>()[point];
          for (Id c = 0; at.From >= 0 && c < width; ++c)
          {
            out.As<T>()[point * width + c] = blend == Blend::Nearest
              ? in.Data[at.Nearest() * width + c]
              : Between(in.Data[at.From * width + c], in.Data[at.To * width + c], at.T);
          }
        });
      return out;
    });
}

Buffer CopyCells(const Tuples& array, const Surface& surface, Executor& executor)
{
  const Id width = array.Components;
  return Field{ array.Data, array.Type }.Dispatch(
    [&](auto in)
    {
      using T = ValueOf<decltype(in)>;
      const auto& kinds = surface.Cells;
      Buffer out = Buffer::Of<T>((kinds[0].Count + kinds[1].Count + kinds[2].Count) * width);
      T* next = out.As<T>();
      for (const Primitives& cells : kinds)
      {
        executor.ForEach(cells.Count, LightGrain,
          [&](Id i)
          {
            const T* tuple = in.Data + cells.SourceCells.As<Id>()[i] * width;
            for (Id c = 0; c < width; ++c)
            {
              next[i * width + c] = tuple[c];
            }
          });
        next += cells.Count * width;
      }
      return out;
    });
}

} // namespace fastcontour
