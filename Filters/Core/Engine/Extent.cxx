// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Extent.h"

namespace fastcontour
{

bool Contains(const int* outer, const int* inner)
{
  bool contains = true;
  for (int end = 0; end < 6; end += 2)
  {
    contains &= outer[end] <= inner[end] && inner[end + 1] <= outer[end + 1];
  }
  return contains;
}

std::optional<Crop> Crop::Plan(const Extent& held, const Extent& wanted, bool isCopied, Id step)
{
  Crop crop{};
  for (Id a = 0; a < 3; ++a)
  {
    const Id first = held[2 * a];
    const Id size = crop.Size[a] = held[2 * a + 1] - first + 1;
    const Id cells = crop.CellSize[a] = std::max<Id>(size - 1, 1);
    const Id low = std::max<Id>(wanted[2 * a] - first, 0);
    const Id high = std::min<Id>(wanted[2 * a + 1] - first, size - 1);
    if (high < low || (high == low && size > 1 && wanted[2 * a] < wanted[2 * a + 1]))
    {
      return {};
    }
    // This is enough for the normals of a cell array. A slice stays flat.
    const Id rim = low < high ? 2 * step : 0;
    crop.Samples.Begin[a] = std::max<Id>(low - rim, 0);
    crop.Samples.End[a] = std::min(high + rim + 1, size);
    crop.Shown.Begin[a] = std::min(low, cells - 1);
    crop.Shown.End[a] = std::max(high, crop.Shown.Begin[a] + 1);
    crop.Cells.Begin[a] = isCopied ? std::min(crop.Samples.Begin[a], crop.Shown.Begin[a]) : 0;
    crop.Cells.End[a] = isCopied ? std::max(crop.Samples.End[a] - 1, crop.Shown.End[a]) : cells;
  }
  return crop;
}

void Crop::WriteFlags(const std::uint8_t* own, std::uint8_t* flags) const
{
  this->Cells.ForEach(
    [&](const Index3& cell)
    {
      bool inside = true;
      for (int a = 0; a < 3; ++a)
      {
        inside &= this->Shown.Begin[a] <= cell[a] && cell[a] < this->Shown.End[a];
      }
      *flags++ = (own ? *own++ & ~RimCellBit : 0) | (inside ? 0 : RimCellBit);
    });
}

} // namespace fastcontour
