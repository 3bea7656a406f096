// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Rays/RayGrid.h"

namespace fastcontour
{

std::vector<RayGrid> RayGrid::Over(const Rect& area)
{
  const std::array<int, 2> low{ area.Left, area.Bottom };
  const std::array<int, 2> high{ area.Right, area.Top };
  int coarsest = 1;
  while (2 * coarsest <= std::max(area.Width(), area.Height()))
  {
    coarsest *= 2;
  }
  std::vector<RayGrid> grids;
  for (int spacing = area.IsEmpty() ? 0 : coarsest; spacing > 0; spacing /= 2)
  {
    RayGrid grid;
    grid.Spacing = spacing;
    grid.FirstRay = grids.empty() ? 0 : grids.back().End();
    for (int a = 0; a < 2; ++a)
    {
      const int toMiddle = (high[a] - low[a]) / 2;
      grid.Start[a] = low[a] + toMiddle % spacing;
      grid.Size[a] = static_cast<int>(CeilDiv(high[a] - grid.Start[a], spacing));
      grid.Parity[a] = grids.empty() ? -1 : toMiddle / spacing % 2;
    }
    grids.push_back(grid);
  }
  return grids;
}

View RayGrid::ViewOf(const View& camera) const
{
  const double scale = 1.0 / this->Spacing;
  const auto plane = [&](const Plane& own, int a)
  { return Combine(scale, own, 0.5 - scale * (this->Start[a] + 0.5), camera.W); };
  return { plane(camera.X, 0), plane(camera.Y, 1), camera.W, camera.Depth, this->Size[0],
    this->Size[1], camera.ClipsNear };
}

Id RayGrid::NumberAt(int x, int y) const
{
  const auto coarserBefore = [this](int a, Id at)
  { return this->Parity[a] < 0 ? 0 : (at + 1 - this->Parity[a]) / 2; };
  return this->FirstRay + Id{ y } * this->Size[0] -
    coarserBefore(1, y) * coarserBefore(0, this->Size[0]) + x -
    (y % 2 == this->Parity[1] ? coarserBefore(0, x) : 0);
}

void RayGrid::OpenOnly(Id begin, Id end, const Rect& window, CoverageMask& mask) const
{
  // Returns the first column in the window's row y whose ray is not numbered before `ray`.
  const auto columnOf = [&](Id ray, int y)
  {
    int low = 0;
    for (int high = window.Width(); low < high;)
    {
      const int middle = (low + high) / 2;
      this->NumberAt(window.Left + middle, window.Bottom + y) < ray ? low = middle + 1
                                                                    : high = middle;
    }
    return low;
  };
  for (int y = 0; (begin > this->First() || end < this->End()) && y < window.Height(); ++y)
  {
    mask.CoverSpan(y, 0, columnOf(begin, y));
    mask.CoverSpan(y, columnOf(end, y), window.Width());
  }
  const std::uint64_t coarser = std::uint64_t{ 0x0055005500550055 }
    << ((window.Left + this->Parity[0]) & 1) << 8 * ((window.Bottom + this->Parity[1]) & 1);
  for (int y = 0; this->Parity[0] >= 0 && 8 * y < window.Height(); ++y)
  {
    for (int x = 0; 8 * x < window.Width(); ++x)
    {
      mask.Cover(0, x, y, coarser);
    }
  }
}

} // namespace fastcontour
