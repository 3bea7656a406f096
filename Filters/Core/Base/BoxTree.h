// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BoxTree_h
#define fastcontour_BoxTree_h

#include "Core/Base/Vec3.h"

namespace fastcontour
{

/// A bounding volume hierarchy. It finds the boxes that touch another without looking at them all.
class BoxTree
{
public:
  struct Item
  {
    Box Bounds; // it must not be empty
    Id Number;  // for the caller
  };

  explicit BoxTree(std::vector<Item> items)
    : Items(std::move(items))
    , Around(this->Items.size())
  {
    this->Build(0, Size(this->Items));
  }

  /// Whether `wanted(number)` holds for one of the items that touch `box`. It stops at the first.
  template <typename Predicate>
  bool Any(const Box& box, Predicate&& wanted) const
  {
    return this->AnyAmong(0, Size(this->Items), box, wanted);
  }

private:
  /// The middle item of a range is the root of its tree.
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
      this->Around[middle].Grow(this->Items[i].Bounds);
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

  template <typename Predicate>
  bool AnyAmong(Id begin, Id end, const Box& box, Predicate& wanted) const
  {
    const Id middle = (begin + end) / 2;
    return begin < end && this->Around[middle].Touches(box) &&
      ((this->Items[middle].Bounds.Touches(box) && wanted(this->Items[middle].Number)) ||
        this->AnyAmong(begin, middle, box, wanted) || this->AnyAmong(middle + 1, end, box, wanted));
  }

  std::vector<Item> Items;
  std::vector<Box> Around; // all the items in the tree of each
};

} // namespace fastcontour

#endif
