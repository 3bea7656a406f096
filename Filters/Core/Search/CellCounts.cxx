// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/CellCounts.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/Bricks.h"

namespace fastcontour
{
namespace
{

/// Appends a step, or adds its cells to the last one if that has the same value.
template <typename Step>
void AppendStep(std::vector<Step>& steps, const Step& step)
{
  if (!steps.empty() && steps.back().Value == step.Value)
  {
    steps.back().Cells += step.Cells;
  }
  else
  {
    steps.push_back(step);
  }
}

} // namespace

CellCounts::CellCounts(const Grid& grid, Executor& executor)
{
  const Bricks cells(grid, 1);
  std::vector<std::vector<Step>> mins(cells.BatchCount());
  std::vector<std::vector<Step>> maxs(cells.BatchCount());
  executor.For(cells.BatchCount(),
    [&](Id batch)
    {
      std::vector<Span> spans;
      cells.ReadBatch(batch, spans);
      mins[batch] = CountEnds(spans, &Span::Min);
      maxs[batch] = CountEnds(spans, &Span::Max);
    });
  this->Mins = Accumulate(std::move(mins), executor);
  this->Maxs = Accumulate(std::move(maxs), executor);
}

std::vector<CellCounts::Step> CellCounts::CountEnds(
  const std::vector<Span>& spans, double Interval::*end)
{
  std::vector<double> values(spans.size());
  std::transform(
    spans.begin(), spans.end(), values.begin(), [end](const Span& span) { return span.*end; });
  SortNumbers(values);
  std::vector<Step> steps;
  for (const double value : values)
  {
    AppendStep(steps, { value, 1 });
  }
  steps.shrink_to_fit();
  return steps;
}

CellCounts::Distribution CellCounts::Accumulate(
  std::vector<std::vector<Step>> histograms, Executor& executor)
{
  // Merge the histograms in pairs until one is left.
  for (Id gap = 1; gap < Size(histograms); gap *= 2)
  {
    executor.For(CeilDiv(Size(histograms) - gap, 2 * gap),
      [&](Id pair)
      {
        const std::vector<Step> left = std::move(histograms[2 * gap * pair]);
        const std::vector<Step> right = std::move(histograms[2 * gap * pair + gap]);
        std::vector<Step> merged;
        merged.reserve(left.size() + right.size());
        for (auto l = left.begin(), r = right.begin(); l != left.end() || r != right.end();)
        {
          const bool takeLeft = r == right.end() || (l != left.end() && l->Value < r->Value);
          AppendStep(merged, takeLeft ? *l++ : *r++);
        }
        histograms[2 * gap * pair] = std::move(merged);
      });
  }
  Distribution distribution{ histograms.empty() ? std::vector<Step>()
                                                : std::move(histograms.front()) };
  distribution.Steps.shrink_to_fit();
  Id total = 0;
  for (Step& step : distribution.Steps)
  {
    step.Cells = total += step.Cells;
  }
  return distribution;
}

Id CellCounts::Distribution::Below(double value) const
{
  const auto end = std::partition_point(this->Steps.begin(), this->Steps.end(),
    [value](const Step& step) { return step.Value < value; });
  return end == this->Steps.begin() ? 0 : (end - 1)->Cells;
}

Interval CellCounts::Extent() const
{
  return this->Mins.Steps.empty()
    ? Interval{}
    : Interval{ this->Mins.Steps.front().Value, this->Maxs.Steps.back().Value };
}

} // namespace fastcontour
