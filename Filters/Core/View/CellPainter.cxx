// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/CellPainter.h"

#include "Core/View/CellCut.h"

namespace fastcontour
{
namespace
{

/// Few cells have more crossed edges. Loops run to this count first, so the CPU can predict them.
constexpr int UsualEdges = 6;

} // namespace

CellPainter::CellPainter(
  const ScreenLattice& screen, const CaseTable& cases, bool byTiles, CoverageMask& mask)
  : Screen(screen)
  , ByTiles(byTiles)
  , Mask(mask)
{
  for (unsigned inside = 1; inside < 255; ++inside)
  {
    const Case& found = cases[cases.Digits(inside)];
    Outline& outline = this->Outlines[inside];
    outline.Triangles = found.Primitives;
    Site* end = outline.Edges.data();
    for (int i = 0; i < 3 * found.Primitives; ++i)
    {
      const Site site = outline.Corners[i] = CellCut::SiteOf(found.Sites[i], 0);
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
}

void CellPainter::Project(
  const Index3& origin, Range<const int> places, const SampleBits& bits, double value)
{
  Site* end = this->Sites.data();
  for (const int place : places)
  {
    const Outline& outline = this->Outlines[CornerBits(bits.Inside, place)];
    for (int i = 0, count = std::max(UsualEdges, outline.EdgeCount); i < count; ++i)
    {
      const auto site = static_cast<Site>(place + outline.Edges[i]);
      *end = site;
      end += !std::exchange(this->Listed[site], true);
    }
  }
  this->Screen.ProjectEdges(origin, { this->Sites.data(), end }, value, this->Points.data());
  std::for_each(this->Sites.data(), end, [&](Site site) { this->Listed[site] = false; });
}

void CellPainter::DrawTriangles(
  const Index3& origin, Range<const int> places, const SampleBits& bits, double value)
{
  this->Project(origin, places, bits, value);
  for (const int place : places)
  {
    const Outline& outline = this->Outlines[CornerBits(bits.Inside, place)];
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
    for (int t = 0; this->ByTiles && t < cell.Count; ++t)
    {
      CoverByTiles(cell.Triangles[t], this->Mask);
    }
    if (!this->ByTiles)
    {
      ScanConvert(cell, this->Mask);
    }
  }
}

Range<const Site> CellPainter::DrawPoints(
  const Index3& origin, int place, const SampleBits& bits, double value)
{
  this->Project(origin, { &place, &place + 1 }, bits, value);
  const Outline& outline = this->Outlines[CornerBits(bits.Inside, place)];
  Site* end = this->Sites.data();
  for (int i = 0; i < outline.EdgeCount; ++i)
  {
    const auto site = static_cast<Site>(place + outline.Edges[i]);
    const auto x = static_cast<int>(std::floor(this->Points[site][0]));
    const auto y = static_cast<int>(std::floor(this->Points[site][1]));
    if (x >= 0 && y >= 0 && x < this->Mask.Width && y < this->Mask.Height &&
      this->Mask.ShowsThrough({ x, y, x + 1, y + 1 }))
    {
      this->Mask.CoverSpan(y, x, x + 1);
      *end++ = site;
    }
  }
  return { this->Sites.data(), end };
}

} // namespace fastcontour
