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

template <typename T>
T Blended(Range<const Term> terms, const T* values, Id stride)
{
  const T first = values[terms[0].Of * stride];
  double change = 0;
  for (const Term& term : terms)
  {
    change += values[term.Of * stride] == first
      ? 0
      : term.Weight * Difference(values[term.Of * stride], first);
  }
  if constexpr (std::is_integral_v<T>)
  {
    // Some weights are negative, so the blend may leave the type's range.
    const double whole = std::round(static_cast<double>(first) + change);
    return change == 0 ? first
                       : static_cast<T>(std::clamp(whole, RoundDown(std::numeric_limits<T>::min()),
                           RoundDown(std::numeric_limits<T>::max())));
  }
  else
  {
    return static_cast<T>(first + change);
  }
}

} // namespace

Blends::Blends(const Mesh& mesh, const Surface& surface, Executor& executor)
{
  if (!mesh.Others || mesh.Others->ExtraIds.empty())
  {
    return;
  }
  this->Parts.resize(CeilDiv(surface.PointCount, PointsPerPart));
  executor.ForEach(surface.PointCount, PointsPerPart,
    [&](Id point)
    {
      Part& part = this->Parts[point / PointsPerPart];
      const Crossing& at = surface.Crossings.As<Crossing>()[point];
      for (const Term& end : { Term{ at.From, 1 - at.T }, Term{ at.To, at.T } })
      {
        const Id first = Size(part.Terms);
        if (end.Of >= mesh.Values.Count)
        {
          mesh.Others->AppendTerms(end.Of, *mesh.Topology, mesh.Weights, part.Terms);
          std::for_each(part.Terms.begin() + first, part.Terms.end(),
            [&](Term& term) { term.Weight *= end.Weight; });
        }
        else if (std::max(at.From, at.To) >= mesh.Values.Count)
        {
          part.Terms.push_back(end);
        }
      }
      part.Starts.push_back(Size(part.Terms));
    });
}

Buffer InterpolatePoints(const Tuples& array, Blend blend, const Surface& surface,
  const Blends& blends, Executor& executor)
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
          const Range<const Term> terms = blends.Of(point);
          T* tuple = out.As<T>() + point * width;
          if (blend == Blend::Nearest)
          {
            std::copy_n(
              in.Data + (terms.size() > 0 ? Blends::Nearest(terms) : at.Nearest()) * width, width,
              tuple);
            return;
          }
          for (Id c = 0; c < width; ++c)
          {
            tuple[c] = terms.size() > 0
              ? Blended(terms, in.Data + c, width)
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
