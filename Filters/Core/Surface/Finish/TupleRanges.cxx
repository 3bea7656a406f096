// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/TupleRanges.h"

namespace fastcontour
{
namespace
{

/// Returns the ranges of some tuples, with squares for Lengths. Those are NaN if any is not finite.
template <typename Real, int Components>
TupleRanges RangesOfTuples(const void* data, Id begin, Id end)
{
  std::array<Real, Components> least;
  std::array<Real, Components> greatest;
  least.fill(std::numeric_limits<Real>::max());
  greatest.fill(std::numeric_limits<Real>::lowest());
  double shortest = HUGE_VAL;
  double longest = 0;
  bool allFinite = true;
  for (Id i = begin; i < end; ++i)
  {
    double square = 0;
    for (int c = 0; c < Components; ++c)
    {
      const Real value = static_cast<const Real*>(data)[Components * i + c];
      least[c] = std::min(value, least[c]);
      greatest[c] = std::max(value, greatest[c]);
      square += double{ value } * value;
    }
    shortest = std::min(square, shortest);
    longest = std::max(square, longest);
    allFinite &= square < HUGE_VAL;
  }
  TupleRanges ranges;
  for (int c = 0; c < Components; ++c)
  {
    ranges.Components[c] = { least[c], greatest[c] };
  }
  ranges.Lengths = allFinite ? Interval{ shortest, longest } : Interval{ NAN, NAN };
  return ranges;
}

} // namespace

std::optional<TupleRanges> FindRanges(const Tuples& array, Id count, Executor& executor)
{
  if (count == 0 || array.Type < ScalarType::Float32 ||
    (array.Components != 1 && array.Components != 3))
  {
    return {};
  }
  const auto rangesOf = array.Type == ScalarType::Float32
    ? (array.Components == 1 ? RangesOfTuples<float, 1> : RangesOfTuples<float, 3>)
    : (array.Components == 1 ? RangesOfTuples<double, 1> : RangesOfTuples<double, 3>);
  constexpr Id grain = 4 * LightGrain;
  std::vector<TupleRanges> parts(CeilDiv(count, grain));
  executor.For(Size(parts),
    [&](Id part)
    { parts[part] = rangesOf(array.Data, part * grain, std::min(count, (part + 1) * grain)); });

  TupleRanges whole;
  for (const TupleRanges& part : parts)
  {
    if (std::isnan(part.Lengths.Max))
    {
      return {};
    }
    for (int c = 0; c < array.Components; ++c)
    {
      whole.Components[c] = Union(whole.Components[c], part.Components[c]);
    }
    whole.Lengths = Union(whole.Lengths, part.Lengths);
  }
  whole.Lengths = { std::sqrt(whole.Lengths.Min), std::sqrt(whole.Lengths.Max) };
  return whole;
}

} // namespace fastcontour
