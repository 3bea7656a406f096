// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/SpanBins.h"

#include "Core/Base/Sort.h"
#include "Core/Search/KdTree.h"

#include <numeric>

namespace fastcontour
{

std::vector<double> DividingPoints(const std::vector<Span>& spans, Id bins)
{
  // An even sample places the points nearly as well as a sort of every end.
  const Id step = std::max<Id>(1, Size(spans) / (256 * bins));
  std::vector<double> ends;
  for (Id i = 0; i < Size(spans); i += step)
  {
    ends.push_back(spans[i].Min);
    ends.push_back(spans[i].Max);
  }
  SortNumbers(ends);

  std::vector<double> dividers;
  for (Id bin = 1; bin < bins && !ends.empty(); ++bin)
  {
    dividers.push_back(ends[bin * Size(ends) / bins]);
  }
  dividers.erase(std::unique(dividers.begin(), dividers.end()), dividers.end());
  dividers.shrink_to_fit();
  return dividers;
}

SpanBins::SpanBins(std::vector<Span> spans, Executor& executor)
{
  // The paper finds 200 to 500 bins best for millions of cells. Fewer spans get fewer bins, so
  // that the elements do not outnumber them.
  const auto wanted = static_cast<Id>(std::sqrt(static_cast<double>(spans.size())) / 2);
  this->Dividers = DividingPoints(spans, std::clamp<Id>(wanted, 1, 512));
  const Id bins = Size(this->Dividers) + 1;

  std::vector<std::int32_t> elementOf(spans.size());
  executor.ForEach(Size(spans), LightGrain,
    [&](Id i)
    {
      elementOf[i] = static_cast<std::int32_t>(
        BinOf(this->Dividers, spans[i].Max) * bins + BinOf(this->Dividers, spans[i].Min));
    });
  std::vector<Id> starts(bins * bins + 1);
  for (const std::int32_t element : elementOf)
  {
    ++starts[element + 1];
  }

  this->Bins.resize(bins + 1);
  for (int p = 0; p < bins; ++p)
  {
    const auto population = [&](Id row, Id column) { return starts[row * bins + column + 1]; };
    Bin next = this->Bins[p];
    for (int column = 0; column < p; ++column)
    {
      if (population(p, column) > 0)
      {
        next.Row += population(p, column);
        this->Elements.push_back({ column, next.Row });
      }
    }
    for (Id row = p + 1; row < bins; ++row)
    {
      next.Column += population(row, p);
    }
    next.Elements = Size(this->Elements);
    next.Diagonal += population(p, p);
    this->Bins[p + 1] = next;
  }
  this->Elements.shrink_to_fit();

  // Counting sort by element: starts[e] is where element e begins.
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Span> sorted(spans.size());
  std::vector<Id> cursors = starts;
  for (Id i = 0; i < Size(spans); ++i)
  {
    sorted[cursors[elementOf[i]]++] = spans[i];
  }
  spans = std::vector<Span>();

  this->Items.resize(this->Bins.back().Row);
  this->Rows.Resize(this->Bins.back().Row);
  this->Columns.Resize(this->Bins.back().Column);
  this->Diagonal.resize(this->Bins.back().Diagonal);
  executor.For(bins,
    [&](Id p)
    {
      const auto at = [&](Id row, Id column)
      { return sorted.begin() + starts[row * bins + column]; };
      const Bin& bin = this->Bins[p];

      std::vector<Span> line(at(p, 0), at(p, p));
      std::transform(line.begin(), line.end(), this->Items.begin() + bin.Row,
        [](const Span& span) { return span.Item; });
      this->Rows.Store({ line.data(), line.data() + line.size() }, &Span::Max, bin.Row);

      line.clear();
      for (Id row = p + 1; row < bins; ++row)
      {
        line.insert(line.end(), at(row, p), at(row, p + 1));
      }
      this->Columns.Store({ line.data(), line.data() + line.size() }, &Span::Min, bin.Column);

      Span* diagonal = this->Diagonal.data() + bin.Diagonal;
      KdTree::Arrange({ diagonal, std::copy(at(p, p), at(p, p + 1), diagonal) });
    });
}

void SpanBins::Find(double value, std::vector<Id>& items) const
{
  const int p = BinOf(this->Dividers, value);

  // In each row above p, the elements left of column p lie side by side.
  for (Id row = p + 1; row + 1 < Size(this->Bins); ++row)
  {
    const auto first = this->Elements.begin() + this->Bins[row].Elements;
    const auto last =
      std::partition_point(first, this->Elements.begin() + this->Bins[row + 1].Elements,
        [p](const Element& element) { return element.Column < p; });
    if (last != first)
    {
      const auto all = this->Items.begin();
      items.insert(items.end(), all + this->Bins[row].Row, all + (last - 1)->End);
    }
  }

  const Bin& bin = this->Bins[p];
  const Bin& next = this->Bins[p + 1];
  this->Rows.FindFrom(bin.Row, next.Row, value, items);
  this->Columns.FindBelow(bin.Column, next.Column, value, items);
  const Span* diagonal = this->Diagonal.data();
  KdTree::FindIn({ diagonal + bin.Diagonal, diagonal + next.Diagonal }, value, items);
}

std::size_t SpanBins::MemorySize() const
{
  return Bytes(this->Dividers, this->Bins, this->Elements, this->Items, this->Diagonal) +
    this->Rows.MemorySize() + this->Columns.MemorySize();
}

} // namespace fastcontour
