// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BoxTree_h
#define fastcontour_BoxTree_h

#include "Core/Base/Vec3.h"

namespace fastcontour
{

/// A bounding volume hierarchy over a fixed set of boxes. It finds those that touch a given box
/// without looking at them all.
class BoxTree
{
public:
  struct Item
  {
    Box Bounds; // it must not be empty
    Id Number;  // the caller's name for the box, which Any passes back
  };

  explicit BoxTree(std::vector<Item> items)
    : Items(std::move(items))
    , SubtreeBounds(this->Items.size())
  {
    this->Build(0, Size(this->Items));
  }

  /// Returns whether `accepts(number)` holds for an item that touches `box`. It stops at the first.
  template <typename Predicate>
  bool Any(const Box& box, Predicate&& accepts) const
  {
    return this->AnyAmong(0, Size(this->Items), box, accepts);
  }

private:
  /// Arranges the items in [begin, end) as a subtree, split at the median of their centres along
  /// the longest axis. The middle item of the range is the root.
  void Build(Id begin, Id end)
  {
    if (begin == end)
    {
      return;
    }
    const Id middle = (begin + end) / 2;
    Box centres;
    for (Id i = begin; i < end; ++i)
    {
      this->SubtreeBounds[middle].Grow(this->Items[i].Bounds);
      centres.Grow(Lerp(this->Items[i].Bounds.Low, this->Items[i].Bounds.High, 0.5));
    }
    const Vec3 size = centres.High - centres.Low;
    const int axis = size[0] >= std::max(size[1], size[2]) ? 0 : (size[1] >= size[2] ? 1 : 2);
    std::nth_element(this->Items.begin() + begin, this->Items.begin() + middle,
      this->Items.begin() + end,
      [axis](const Item& a, const Item& b) {
        return a.Bounds.Low[axis] + a.Bounds.High[axis] < b.Bounds.Low[axis] + b.Bounds.High[axis];
      });
    this->Build(begin, middle);
    this->Build(middle + 1, end);
  }

  /// Does the search of Any in the subtree that holds the items in [begin, end).
  template <typename Predicate>
  bool AnyAmong(Id begin, Id end, const Box& box, Predicate& accepts) const
  {
    const Id middle = (begin + end) / 2;
    return begin < end && this->SubtreeBounds[middle].Touches(box) &&
      ((this->Items[middle].Bounds.Touches(box) && accepts(this->Items[middle].Number)) ||
        this->AnyAmong(begin, middle, box, accepts) ||
        this->AnyAmong(middle + 1, end, box, accepts));
  }

  std::vector<Item> Items;
  std::vector<Box> SubtreeBounds; // for each item, the box round the subtree whose root it is
};

} // namespace fastcontour

#endif
