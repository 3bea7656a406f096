// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Rays/RayPacket.h"

namespace fastcontour
{

void RayPacket::BeginTile()
{
  const Scene& scene = this->Volume.Scene;
  for (int a = 0; a < 3; ++a)
  {
    int eye = 0;
    for (Id split = this->Cells.Begin[a] + 1; split < this->Cells.End[a]; ++split)
    {
      eye += !scene.Viewpoint.IsBelow(a, scene.Ticks[a][split]);
    }
    for (int i = 0; i < 16; ++i)
    {
      this->SlabDistances[a][i] = static_cast<std::uint8_t>(std::abs(i - eye));
    }
  }
}

void RayPacket::OnVisibleCells(Range<Candidate> cells)
{
  // A ray passes through cells of ever greater distance, so sort the cells by that. Those of one
  // chunk have at most ten different distances.
  std::array<int, 64> distances{};
  for (Id i = 0; i < Size(cells); ++i)
  {
    const int place = cells[i].Place;
    distances[i] = this->SlabDistances[0][place & 15] + this->SlabDistances[1][(place >> 4) & 15] +
      this->SlabDistances[2][place >> 8];
  }
  const int least = *std::min_element(distances.begin(), distances.begin() + Size(cells));
  std::array<std::uint64_t, 10> byDistance{};
  std::array<int, CellProjector::MostCells> places;
  for (Id i = 0; i < Size(cells); ++i)
  {
    byDistance[distances[i] - least] |= std::uint64_t{ 1 } << i;
    places[i] = cells[i].Place;
  }

  const auto project = [&](const TileCut& cut, Range<const int> some)
  {
    this->Projector.Project(
      this->Cells.Begin, some, *cut.Bits, this->Volume.Bits.Values[cut.CutId]);
  };
  const bool isAlone = this->TileCuts.size() == 1;
  if (isAlone)
  {
    project(this->TileCuts[0], { places.data(), places.data() + cells.size() });
  }
  const auto cast = [&](int i)
  {
    // Nothing orders the isovalues within a cell. So with several, pass 0 records the hits on each,
    // and only pass 1 ends the rays.
    for (int pass = isAlone ? 1 : 0; pass < 2; ++pass)
    {
      for (const TileCut& cut : this->TileCuts)
      {
        if (!TestBit(cut.Bits->Crossed, places[i]))
        {
          continue;
        }
        if (!isAlone)
        {
          project(cut, { &places[i], &places[i] + 1 });
        }
        if (const int ray = this->Intersect(cells[i], cut, pass == 1);
            ray >= 0 && (isAlone || pass == 0))
        {
          this->Record(places[i], cut, ray);
        }
      }
    }
  };
  for (const std::uint64_t some : byDistance)
  {
    ForEachBit(some, cast);
  }
}

int RayPacket::Intersect(const Candidate& cell, const TileCut& cut, bool endsRays)
{
  if (cell.Kind == CellKind::Occluder)
  {
    return FindFirstOpen(this->Projector.CellAt(cell.Place, *cut.Bits), this->Mask, endsRays);
  }
  // A non-occluder's triangles cannot be projected reliably. So any ray through its box counts as a
  // hit, and carries on.
  const Rect pixels =
    this->Screen.Project(IndexBox::Of(IndexAt(this->Cells.Begin, cell.Place))).Pixels;
  for (int y = pixels.Bottom; y < pixels.Top; ++y)
  {
    for (int x = pixels.Left; x < pixels.Right; x += 8)
    {
      if (const std::uint64_t open =
            this->Mask.OpenAt({ x, y, std::min(x + 8, pixels.Right), y + 1 });
          open != 0)
      {
        return x + LowestBit(open) + CoverageMask::Edge * y;
      }
    }
  }
  return -1;
}

void RayPacket::Record(int place, const TileCut& cut, int ray)
{
  const Scene& scene = this->Volume.Scene;
  RayHit hit{ { cut.CutId, SlotOf(this->Tile, place) }, ray };
  hit.IsSubpixel = this->FindsSubpixelCells &&
    scene.Camera.Project(scene.BoxOf(IndexBox::Of(IndexAt(this->Cells.Begin, place))), 0).Size < 1;
  if (hit.IsSubpixel)
  {
    const std::array<int, 2> pixel{ ray % CoverageMask::Edge, ray / CoverageMask::Edge };
    const auto distance = [&](Site edge)
    {
      const ScreenPoint& point = this->Projector.PointAt(static_cast<Site>(place + edge));
      return std::max(std::abs(point[0] - 0.5 - pixel[0]), std::abs(point[1] - 0.5 - pixel[1]));
    };
    const auto& edges = this->Volume.Outlines[CornerBits(cut.Bits->Inside, place)].Edges;
    hit.Near = static_cast<Site>(place +
      *std::min_element(
        edges.begin(), edges.end(), [&](Site a, Site b) { return distance(a) < distance(b); }));
  }
  if (hit.IsSubpixel || !this->Patches.IsShown(hit, this->ViewNumber))
  {
    this->Hits.push_back(hit);
  }
}

} // namespace fastcontour
