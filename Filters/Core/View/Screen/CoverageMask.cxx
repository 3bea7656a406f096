// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Screen/CoverageMask.h"

#include "Core/Base/Bits.h"

namespace fastcontour
{

CoverageMask::CoverageMask(int width, int height)
  : Width(width)
  , Height(height)
{
  for (int level = 0; level <= TopLevel; ++level)
  {
    const int pixels = 1 << (3 * level); // along the side of the square that one bit stands for
    const auto columns = static_cast<int>(CeilDiv(width, pixels));
    const auto rows = static_cast<int>(CeilDiv(height, pixels));
    for (int y = 0; 8 * y < rows; ++y)
    {
      for (int x = 0; 8 * x < columns; ++x)
      {
        this->Tiles[Offset(level, x, y)] = ~Rectangle(0, 0, columns - 8 * x, rows - 8 * y);
      }
    }
  }
}

bool CoverageMask::ShowsThrough(const Rect& pixels, int level, int x, int y) const
{
  const int shift = 3 * level;
  const int round = (1 << shift) - 1;
  const std::uint64_t open = ~this->Tile(level, x, y);
  // An open child that lies wholly within the rectangle settles the question. One that only
  // overlaps it must be searched.
  const std::uint64_t inner =
    Rectangle(((pixels.Left + round) >> shift) - 8 * x, ((pixels.Bottom + round) >> shift) - 8 * y,
      (pixels.Right >> shift) - 8 * x, (pixels.Top >> shift) - 8 * y);
  if ((open & inner) != 0 || level == 0)
  {
    return (open & inner) != 0;
  }
  const std::uint64_t outer =
    Rectangle((pixels.Left >> shift) - 8 * x, (pixels.Bottom >> shift) - 8 * y,
      ((pixels.Right + round) >> shift) - 8 * x, ((pixels.Top + round) >> shift) - 8 * y);
  for (std::uint64_t children = open & outer; children != 0; children &= children - 1)
  {
    const int child = LowestBit(children);
    if (this->ShowsThrough(pixels, level - 1, 8 * x + (child & 7), 8 * y + (child >> 3)))
    {
      return true;
    }
  }
  return false;
}

bool CoverageMask::LargeShowsThrough(const Rect& pixels) const
{
  if (pixels.Width() <= 17 && pixels.Height() <= 17) // within 3×3 tiles
  {
    const int x = pixels.Left >> 3;
    const int y = pixels.Bottom >> 3;
    const unsigned columns = ((1U << pixels.Width()) - 1) << (pixels.Left & 7);
    std::uint64_t open = 0;
    for (int j = 0; j < 3; ++j)
    {
      std::uint64_t inRow = 0;
      for (int i = 0; i < 3; ++i)
      {
        inRow |= ~this->Tile(0, (x + i) & 63, (y + j) & 63) & Column * ((columns >> (8 * i)) & 255);
      }
      open |= inRow & Rectangle(0, pixels.Bottom - 8 * (y + j), 8, pixels.Top - 8 * (y + j));
    }
    return open != 0;
  }
  // Start at the lowest tile that holds all of it.
  const int spread = (pixels.Left ^ (pixels.Right - 1)) | (pixels.Bottom ^ (pixels.Top - 1));
  const int level = spread < 64 ? 1 : TopLevel;
  return this->ShowsThrough(
    pixels, level, pixels.Left >> (3 * level + 3), pixels.Bottom >> (3 * level + 3));
}

} // namespace fastcontour
