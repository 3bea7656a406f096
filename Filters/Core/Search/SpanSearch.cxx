// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/SpanSearch.h"

namespace fastcontour
{

void SortedEnds::Store(Range<Span> spans, double Interval::*end, Id at)
{
  std::sort(
    spans.begin(), spans.end(), [end](const Span& a, const Span& b) { return a.*end < b.*end; });
  for (const Span& span : spans)
  {
    this->Ends[at] = span.*end;
    this->Items[at++] = span.Item;
  }
}

Id SortedEnds::Split(Id begin, Id end, double value) const
{
  const auto ends = this->Ends.begin();
  return std::lower_bound(ends + begin, ends + end, value) - ends;
}

void SortedEnds::FindBelow(Id begin, Id end, double value, std::vector<Id>& items) const
{
  const auto all = this->Items.begin();
  items.insert(items.end(), all + begin, all + this->Split(begin, end, value));
}

void SortedEnds::FindFrom(Id begin, Id end, double value, std::vector<Id>& items) const
{
  const auto all = this->Items.begin();
  items.insert(items.end(), all + this->Split(begin, end, value), all + end);
}

} // namespace fastcontour
