// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Rays/RayPacket.h"

namespace fastcontour
{

void RayPacket::BeginTile()
{
  const Scene& world = this->Volume.World;
  for (int a = 0; a < 3; ++a)
  {
    int eye = 0;
    for (Id split = this->Cells.Begin[a] + 1; split < this->Cells.End[a]; ++split)
    {
      eye += !world.From.IsBelow(a, world.Ticks[a][split]);
    }
    for (int i = 0; i < 16; ++i)
    {
      this->Ranks[a][i] = static_cast<std::uint8_t>(std::abs(i - eye));
    }
  }
}

void RayPacket::Show(Range<Candidate> cells)
{
  // A ray passes to cells of ever higher rank. Those of one chunk span at most ten ranks.
  std::array<int, 64> ranks{};
  for (Id i = 0; i < Size(cells); ++i)
  {
    const int place = cells[i].Place;
    ranks[i] =
      this->Ranks[0][place & 15] + this->Ranks[1][(place >> 4) & 15] + this->Ranks[2][place >> 8];
  }
  const int least = *std::min_element(ranks.begin(), ranks.begin() + Size(cells));
  std::array<std::uint64_t, 10> byRank{};
  std::array<int, CellPainter::MostCells> places;
  for (Id i = 0; i < Size(cells); ++i)
  {
    byRank[ranks[i] - least] |= std::uint64_t{ 1 } << i;
    places[i] = cells[i].Place;
  }

  const auto project = [&](const Layer& layer, Range<const int> some)
  {
    this->Painter.Project(
      this->Cells.Begin, some, *layer.Bits, this->Volume.Bits.Values[layer.CutId]);
  };
  const bool isAlone = this->Layers.size() == 1;
  if (isAlone)
  {
    project(this->Layers[0], { places.data(), places.data() + cells.size() });
  }
  const auto cast = [&](int i)
  {
    // Nothing orders the isovalues within a cell, so each meets the rays before any ends them.
    for (int pass = isAlone ? 1 : 0; pass < 2; ++pass)
    {
      for (const Layer& layer : this->Layers)
      {
        if (!TestBit(layer.Bits->Crossed, places[i]))
        {
          continue;
        }
        if (!isAlone)
        {
          project(layer, { &places[i], &places[i] + 1 });
        }
        if (const int ray = this->Intersect(cells[i], layer, pass == 1);
            ray >= 0 && (isAlone || pass == 0))
        {
          this->Record(places[i], layer, ray);
        }
      }
    }
  };
  for (const std::uint64_t some : byRank)
  {
    ForEachBit(some, cast);
  }
}

int RayPacket::Intersect(const Candidate& cell, const Layer& layer, bool endsRays)
{
  if (cell.Part == Role::Occluder)
  {
    return FindFirstOpen(this->Painter.CellAt(cell.Place, *layer.Bits), this->Mask, endsRays);
  }
  // So near the eye, any ray through its box counts, and goes on.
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

void RayPacket::Record(int place, const Layer& layer, int ray)
{
  const Scene& world = this->Volume.World;
  RayHit hit{ { layer.CutId, SlotOf(this->Tile, place) }, ray };
  hit.IsSubpixel = this->FindsSubpixelCells &&
    world.Camera.Project(world.BoxOf(IndexBox::Of(IndexAt(this->Cells.Begin, place))), 0).Size < 1;
  if (hit.IsSubpixel)
  {
    const std::array<int, 2> pixel{ ray % CoverageMask::Edge, ray / CoverageMask::Edge };
    const auto distance = [&](Site edge)
    {
      const ScreenPoint& point = this->Painter.PointAt(static_cast<Site>(place + edge));
      return std::max(std::abs(point[0] - 0.5 - pixel[0]), std::abs(point[1] - 0.5 - pixel[1]));
    };
    const auto& edges = this->Volume.Outlines[CornerBits(layer.Bits->Inside, place)].Edges;
    hit.Near = static_cast<Site>(place +
      *std::min_element(
        edges.begin(), edges.end(), [&](Site a, Site b) { return distance(a) < distance(b); }));
  }
  if (hit.IsSubpixel || !this->Known.IsShown(hit, this->ViewNumber))
  {
    this->Hits.push_back(hit);
  }
}

} // namespace fastcontour
