// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/KdTree.h"

namespace fastcontour
{
namespace
{

/// Returns a span's coordinate in span space: its Min on axis 0, and its Max on axis 1.
double End(const Span& span, int axis)
{
  return axis == 0 ? span.Min : span.Max;
}

/// Puts the median along `axis` in the middle of `nodes`, and returns the subtrees on either side.
std::array<Range<Span>, 2> Split(Range<Span> nodes, int axis)
{
  if (nodes.size() == 0)
  {
    return {};
  }
  Span* root = nodes.First + nodes.size() / 2;
  std::nth_element(nodes.First, root, nodes.Last,
    [axis](const Span& a, const Span& b) { return End(a, axis) < End(b, axis); });
  return { Range<Span>{ nodes.First, root }, Range<Span>{ root + 1, nodes.Last } };
}

/// Reorders `nodes` into a subtree whose root splits on `axis`.
void ArrangeFrom(Range<Span> nodes, int axis)
{
  if (nodes.size() > 1)
  {
    for (const Range<Span>& subtree : Split(nodes, axis))
    {
      ArrangeFrom(subtree, 1 - axis);
    }
  }
}

/// A search for the spans in a rectangle of span space: Low <= end < High, for the Min end and for
/// the Max end. It calls Found with each range of nodes that lies inside.
template <typename Collect>
struct Query
{
  std::array<double, 2> Low;
  std::array<double, 2> High;
  Collect Found;

  ///@{
  /// These return the bit that stands for one side of the rectangle.
  static constexpr unsigned LowSide(int axis) { return 1U << axis; }
  static constexpr unsigned HighSide(int axis) { return 4U << axis; }
  ///@}

  void Run(Range<const Span> nodes)
  {
    unsigned open = 0;
    for (int axis = 0; axis < 2; ++axis)
    {
      open |= this->Low[axis] == -HUGE_VAL ? 0 : LowSide(axis);
      open |= this->High[axis] == HUGE_VAL ? 0 : HighSide(axis);
    }
    this->Search(nodes, 0, open);
  }

  /// Searches a subtree whose root splits on `axis`. `open` has a bit for each side of the
  /// rectangle that some of `nodes` may still lie beyond.
  void Search(Range<const Span> nodes, int axis, unsigned open)
  {
    for (; nodes.size() > 0 && open != 0; axis = 1 - axis)
    {
      const Span* root = nodes.First + nodes.size() / 2;
      if (this->Low[0] <= root->Min && root->Min < this->High[0] && this->Low[1] <= root->Max &&
        root->Max < this->High[1])
      {
        this->Found(Range<const Span>{ root, root + 1 });
      }
      const bool reachesLeft = End(*root, axis) >= this->Low[axis];
      const bool reachesRight = End(*root, axis) < this->High[axis];
      if (reachesLeft && reachesRight)
      {
        this->Search({ nodes.First, root }, 1 - axis, open & ~HighSide(axis));
        open &= ~LowSide(axis);
      }
      nodes = reachesRight ? Range<const Span>{ root + 1, nodes.Last }
                           : Range<const Span>{ nodes.First, root };
    }
    this->Found(nodes);
  }
};

/// Returns the query for the spans that `value` cuts and `other` does not. An infinite `other` cuts
/// none.
template <typename Collect>
Query<Collect> QueryCutBy(double value, double other, Collect collect)
{
  return { { other < value ? other : -HUGE_VAL, value },
    { value, other < value ? HUGE_VAL : other }, collect };
}

struct CountItems
{
  Id& Count;

  void operator()(Range<const Span> nodes) const { this->Count += Size(nodes); }
};

struct AppendItems
{
  std::vector<Id>& Items;

  void operator()(Range<const Span> nodes) const
  {
    for (const Span& node : nodes)
    {
      this->Items.push_back(node.Item);
    }
  }
};

} // namespace

KdTree::KdTree(std::vector<Span> spans, Executor& executor)
  : Nodes(std::move(spans))
{
  this->Nodes.shrink_to_fit();
  // The top levels go one by one, until there are subtrees enough for every thread.
  std::vector<Range<Span>> level{ { this->Nodes.data(), this->Nodes.data() + this->Nodes.size() } };
  int axis = 0;
  for (; Size(level.front()) > LightGrain; axis = 1 - axis)
  {
    std::vector<Range<Span>> next(2 * level.size());
    executor.For(Size(level),
      [&](Id i)
      {
        const auto subtrees = Split(level[i], axis);
        std::copy(subtrees.begin(), subtrees.end(), next.begin() + 2 * i);
      });
    level = std::move(next);
  }
  executor.For(Size(level), [&](Id i) { ArrangeFrom(level[i], axis); });
}

void KdTree::Arrange(Range<Span> nodes)
{
  ArrangeFrom(nodes, 0);
}

void KdTree::FindIn(Range<const Span> nodes, double value, std::vector<Id>& items)
{
  QueryCutBy(value, HUGE_VAL, AppendItems{ items }).Run(nodes);
}

void KdTree::Find(double value, std::vector<Id>& items) const
{
  KdTree::FindIn(this->All(), value, items);
}

void KdTree::FindExcept(double value, double other, std::vector<Id>& items) const
{
  QueryCutBy(value, other, AppendItems{ items }).Run(this->All());
}

Id KdTree::CountExcept(double value, double other) const
{
  Id count = 0;
  QueryCutBy(value, other, CountItems{ count }).Run(this->All());
  return count;
}

} // namespace fastcontour
