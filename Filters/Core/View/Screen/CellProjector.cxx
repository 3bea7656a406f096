// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Screen/CellProjector.h"

namespace fastcontour
{
namespace
{

/**
 * Few cells have more crossed edges than this. Loops over a cell's edges run at least this many
 * times, so that the CPU can predict their length.
 */
constexpr int UsualEdges = 6;

} // namespace

CellOutlines OutlineCells(const CaseTable& cases)
{
  CellOutlines outlines{};
  for (unsigned inside = 1; inside < 255; ++inside)
  {
    const Case& found = cases[cases.Digits(inside)];
    CellOutline& outline = outlines[inside];
    outline.Triangles = found.Primitives;
    Site* end = outline.Edges.data();
    for (int i = 0; i < 3 * found.Primitives; ++i)
    {
      const Site site = outline.Corners[i] =
        static_cast<Site>(TileSite({ found.Sites[i] >> 8, found.Sites[i] & 255 }));
      if (std::find(outline.Edges.data(), end, site) == end)
      {
        *end++ = site;
      }
    }
    outline.EdgeCount = static_cast<int>(end - outline.Edges.data());
    std::fill(end, outline.Edges.data() + outline.Edges.size(), outline.Edges[0]);
    std::fill(
      outline.Corners.begin() + 3 * found.Primitives, outline.Corners.end(), outline.Edges[0]);
  }
  return outlines;
}

Range<const Site> CellProjector::Project(
  const Index3& origin, Range<const int> places, const SampleBits& bits, double value)
{
  Site* end = this->Sites.data();
  for (const int place : places)
  {
    const CellOutline& outline = this->Outlines[CornerBits(bits.Inside, place)];
    for (int i = 0, count = std::max(UsualEdges, outline.EdgeCount); i < count; ++i)
    {
      const auto site = static_cast<Site>(place + outline.Edges[i]);
      *end = site;
      end += !std::exchange(this->Listed[site], true);
    }
  }
  this->Screen.ProjectEdges(origin, { this->Sites.data(), end }, value, this->Points.data());
  std::for_each(this->Sites.data(), end, [&](Site site) { this->Listed[site] = false; });
  return { this->Sites.data(), end };
}

ScreenCell CellProjector::CellAt(int place, const SampleBits& bits) const
{
  const CellOutline& outline = this->Outlines[CornerBits(bits.Inside, place)];
  const ScreenPoint* points = &this->Points[place];
  ScreenCell cell;
  cell.Count = outline.Triangles;
  for (int i = 0, count = std::max(UsualEdges, outline.EdgeCount); i < count; ++i)
  {
    const ScreenPoint point = points[outline.Edges[i]];
    cell.Low = { std::min(cell.Low[0], point[0]), std::min(cell.Low[1], point[1]) };
    cell.High = { std::max(cell.High[0], point[0]), std::max(cell.High[1], point[1]) };
  }
  for (int i = 0; i < 15; ++i)
  {
    cell.Triangles[i / 3][i % 3] = points[outline.Corners[i]];
  }
  return cell;
}

} // namespace fastcontour
