// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/SpectrumEstimate.h"

#include "Core/Grid/Bricks.h"

#include <numeric>

namespace fastcontour
{

SpectrumEstimate::SpectrumEstimate(const Interval& range, Id count)
  : Values(range)
  , Changes(count + 1)
{
}

Id SpectrumEstimate::CountUpTo(double value) const
{
  const auto count = static_cast<double>(Size(this->Changes) - 1);
  const double steps =
    (value - this->Values.Min) * (count - 1) / (this->Values.Max - this->Values.Min);
  return steps >= 0 ? static_cast<Id>(std::min(steps + 1, count)) : 0; // 0 for a NaN too
}

void SpectrumEstimate::Add(const Grid& grid, double share)
{
  const Bricks cells(grid, 1);
  const Id units = cells.UnitCount();
  const auto taken = static_cast<Id>(std::ceil(std::min(share, 1.0) * static_cast<double>(units)));
  std::vector<Span> spans;
  for (Id i = 0; i < taken; ++i)
  {
    // Take one unit from each stretch. Its place there varies, since a fixed one could fall in the
    // same row of every layer.
    const Id begin = i * units / taken;
    const Id length = (i + 1) * units / taken - begin;
    const auto scattered = static_cast<Id>(i * std::uint64_t{ 0x9E3779B97F4A7C15 } >> 40);
    spans.clear();
    cells.ReadUnit(begin + scattered % length, spans);
    for (const Span& span : spans)
    {
      if (span.CanBeCut())
      {
        this->Changes[this->CountUpTo(span.Min)] += static_cast<double>(length);
        this->Changes[this->CountUpTo(span.Max)] -= static_cast<double>(length);
      }
    }
  }
}

std::vector<double> SpectrumEstimate::ActiveCells() const
{
  std::vector<double> cells(this->Changes.size() - 1);
  std::partial_sum(this->Changes.begin(), this->Changes.end() - 1, cells.begin());
  return cells;
}

} // namespace fastcontour
