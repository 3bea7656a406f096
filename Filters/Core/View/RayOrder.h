// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayOrder_h
#define fastcontour_RayOrder_h

#include "Core/View/View.h"

namespace fastcontour
{

/// Gives each pixel of a rectangle once: the middle one, then grids of ever half the spacing.
class RayOrder
{
public:
  using Pixel = std::array<int, 2>;

  explicit RayOrder(const Rect& area = {})
    : Area(area)
    , Middle{ (area.Left + area.Right) / 2, (area.Bottom + area.Top) / 2 }
    , Spacing(area.IsEmpty() ? 0 : Coarsest)
    , At(this->Middle)
  {
  }

  bool IsDone() const { return this->Spacing == 0; }

  Pixel Next()
  {
    const Pixel pixel = this->At;
    do
    {
      this->Step();
    } while (!this->IsDone() && (this->At[0] - this->Middle[0]) % (2 * this->Spacing) == 0 &&
      (this->At[1] - this->Middle[1]) % (2 * this->Spacing) == 0);
    return pixel;
  }

private:
  static constexpr int Coarsest = 1 << 16;

  void Step()
  {
    this->At[0] += this->Spacing;
    if (this->At[0] < this->Area.Right)
    {
      return;
    }
    this->At[1] += this->Spacing;
    if (this->At[1] >= this->Area.Top)
    {
      this->Spacing /= 2;
      this->At[1] = this->First(this->Area.Bottom, 1);
    }
    this->At[0] = this->First(this->Area.Left, 0);
  }

  int First(int edge, int axis) const
  {
    return edge + (this->Middle[axis] - edge) % std::max(this->Spacing, 1);
  }

  Rect Area;
  Pixel Middle;
  int Spacing;
  Pixel At;
};

} // namespace fastcontour

#endif
