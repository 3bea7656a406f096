// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/IntervalTree.h"

namespace fastcontour
{

IntervalTree::IntervalTree(std::vector<Span> spans, Executor& executor)
{
  this->AddSubtree(spans, 0, Size(spans), executor);
  this->Nodes.shrink_to_fit();
  this->ByMin.Resize(Size(spans));
  this->ByMax.Resize(Size(spans));
  executor.ForEach(Size(this->Nodes), 1 + Size(this->Nodes) / 256,
    [&](Id i)
    {
      const Node& node = this->Nodes[i];
      const Range<Span> cut{ spans.data() + node.Begin, spans.data() + node.End };
      this->ByMin.Store(cut, &Span::Min, node.Begin);
      this->ByMax.Store(cut, &Span::Max, node.Begin);
    });
}

Id IntervalTree::AddSubtree(std::vector<Span>& spans, Id begin, Id end, Executor& executor)
{
  if (begin == end)
  {
    return -1;
  }
  if (end - begin > LightGrain)
  {
    executor.Poll();
  }
  // The median Max cuts its own span, and leaves at most half of the others on either side.
  const auto all = spans.begin();
  const auto median = all + (begin + end) / 2;
  std::nth_element(
    all + begin, median, all + end, [](const Span& a, const Span& b) { return a.Max < b.Max; });
  const double value = median->Max;
  const auto cut =
    std::partition(all + begin, median, [value](const Span& span) { return span.Max < value; });
  const auto above =
    std::partition(median, all + end, [value](const Span& span) { return span.Min < value; });

  const Id node = Size(this->Nodes);
  this->Nodes.emplace_back();
  const Id belowNode = this->AddSubtree(spans, begin, cut - all, executor);
  const Id aboveNode = this->AddSubtree(spans, above - all, end, executor);
  this->Nodes[node] = { value, cut - all, above - all, belowNode, aboveNode };
  return node;
}

void IntervalTree::Find(double value, std::vector<Id>& items) const
{
  for (Id i = this->Nodes.empty() ? -1 : 0; i >= 0;)
  {
    const Node& node = this->Nodes[i];
    if (value < node.Value)
    {
      this->ByMin.FindBelow(node.Begin, node.End, value, items);
      i = node.Below;
    }
    else
    {
      this->ByMax.FindFrom(node.Begin, node.End, value, items);
      i = node.Above;
    }
  }
}

std::size_t IntervalTree::MemorySize() const
{
  return Bytes(this->Nodes) + this->ByMin.MemorySize() + this->ByMax.MemorySize();
}

} // namespace fastcontour
