// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Attributes.h"

namespace fastcontour
{
namespace
{

/// Returns the value the fraction `t` of the way from `a` to `b`. Integers round to the nearest.
template <typename T>
T Between(T a, T b, double t)
{
  if constexpr (std::is_floating_point_v<T>)
  {
    const auto blend = static_cast<T>((1 - t) * a + t * b);
    return a == b ? a : blend;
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

/// Returns the weighted sum of one component, whose values lie `stride` apart, over the terms.
template <typename T>
T Blended(Range<const Term> terms, const T* values, Id stride)
{
  const T first = values[terms[0].Node * stride];
  double change = 0;
  for (const Term& term : terms)
  {
    change += values[term.Node * stride] == first
      ? 0
      : term.Weight * Difference(values[term.Node * stride], first);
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

/// Interpolates tuples for the points from `begin` up to `end`. The usual numbers of components are
/// given as `Width`, so that their loops unroll. If that is 0, `anyWidth` gives the number.
template <int Width, typename T>
void Interpolate(const T* in, Id anyWidth, const Crossing* crossings, Id begin, Id end, T* out)
{
  const Id width = Width > 0 ? Width : anyWidth;
  for (Id point = begin; point < end; ++point)
  {
    const Crossing& ahead = crossings[std::min(point + 24, end - 1)];
    Prefetch(in + ahead.From * width);
    Prefetch(in + ahead.To * width);
    const Crossing at = crossings[point];
    for (Id c = 0; c < width; ++c)
    {
      out[point * width + c] = Between(in[at.From * width + c], in[at.To * width + c], at.T);
    }
  }
}

/// Writes one array's tuples for the points from `begin` up to `end`, by the array's Method.
template <typename T>
void InterpolateRange(const T* in, const PointTuples& array, const Crossing* crossings,
  const Blends& blends, Id begin, Id end, T* out)
{
  const Id width = array.Components;
  if (array.Method == Blend::Linear && blends.IsEmpty())
  {
    constexpr bool isReal = std::is_floating_point_v<T>;
    (width == 1 ? Interpolate < isReal ? 1 : 0, T > : width == 3 ? Interpolate < isReal ? 3 : 0,
      T > : Interpolate<0, T>)(in, width, crossings, begin, end, out);
    return;
  }
  for (Id point = begin; point < end; ++point)
  {
    const Range<const Term> terms = blends.Of(point);
    if (array.Method == Blend::Nearest)
    {
      const Id nearest = terms.size() > 0 ? Blends::Nearest(terms) : crossings[point].Nearest();
      std::copy_n(in + nearest * width, width, out + point * width);
    }
    const Crossing& at = crossings[point];
    for (Id c = 0; array.Method == Blend::Linear && c < width; ++c)
    {
      out[point * width + c] = terms.size() > 0
        ? Blended(terms, in + c, width)
        : Between(in[at.From * width + c], in[at.To * width + c], at.T);
    }
  }
}

} // namespace

Blends::Blends(const Mesh& mesh, const Surface& surface, Executor& executor)
{
  if (!mesh.General || mesh.General->ExtraIds.empty())
  {
    return;
  }
  this->Batches.resize(CeilDiv(surface.PointCount, PointsPerBatch));
  executor.ForEach(surface.PointCount, PointsPerBatch,
    [&](Id point)
    {
      Batch& batch = this->Batches[point / PointsPerBatch];
      const Crossing& at = surface.Crossings.As<Crossing>()[point];
      for (const Term& end : { Term{ at.From, 1 - at.T }, Term{ at.To, at.T } })
      {
        const Id first = Size(batch.Terms);
        if (end.Node >= mesh.Values.Count)
        {
          mesh.General->AppendTerms(end.Node, *mesh.Topology, mesh.Weights, batch.Terms);
          std::for_each(batch.Terms.begin() + first, batch.Terms.end(),
            [&](Term& term) { term.Weight *= end.Weight; });
        }
        else if (std::max(at.From, at.To) >= mesh.Values.Count)
        {
          batch.Terms.push_back(end);
        }
      }
      batch.Starts.push_back(Size(batch.Terms));
    });
}

std::vector<Buffer> InterpolatePoints(const std::vector<PointTuples>& arrays,
  const Surface& surface, const Blends& blends, Executor& executor)
{
  std::vector<Buffer> results;
  results.reserve(arrays.size());
  for (const PointTuples& array : arrays)
  {
    results.push_back(
      array.Data ? Buffer(surface.PointCount * array.Components * SizeOf(array.Type)) : Buffer());
  }
  // All arrays take their turn while a task's crossings are in the cache.
  executor.ForRanges(arrays.empty() ? 0 : surface.PointCount, LightGrain / 4,
    [&](Id begin, Id end)
    {
      for (Id i = 0; i < Size(arrays); ++i)
      {
        Field{ arrays[i].Data, arrays[i].Type }.Dispatch(
          [&](auto in)
          {
            InterpolateRange(in.Data, arrays[i], surface.Crossings.As<Crossing>(), blends, begin,
              in.Data ? end : begin, results[i].As<ValueOf<decltype(in)>>());
          });
      }
    });
  return results;
}

void BlendTuple(const PointTuples& array, Range<const Term> terms, void* tuple)
{
  const Id width = array.Components;
  Field{ array.Data, array.Type }.Dispatch(
    [&](auto in)
    {
      for (Id c = 0; c < width; ++c)
      {
        static_cast<ValueOf<decltype(in)>*>(tuple)[c] = array.Method == Blend::Nearest
          ? in.Data[Blends::Nearest(terms) * width + c]
          : Blended(terms, in.Data + c, width);
      }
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

Buffer MarkCaps(const Surface& surface)
{
  const auto& kinds = surface.Cells;
  Buffer marks = Buffer::Of<std::uint8_t>(kinds[0].Count + kinds[1].Count + kinds[2].Count);
  auto* next = marks.As<std::uint8_t>();
  for (const Primitives& cells : kinds)
  {
    next = std::fill_n(std::fill_n(next, cells.Count - cells.Caps, 0), cells.Caps, 1);
  }
  return marks;
}

} // namespace fastcontour
