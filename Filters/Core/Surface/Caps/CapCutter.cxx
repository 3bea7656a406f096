// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Caps/CapCutter.h"

namespace fastcontour
{

SiteTable::SiteTable(Id room)
{
  while (Id{ 1 } << (64 - this->Shift) < 3 * room)
  {
    --this->Shift;
  }
  this->Slots.resize(std::size_t{ 1 } << (64 - this->Shift));
  this->Sites.reserve(room);
}

void SiteTable::Grow()
{
  CheckMeshSize(2 * Size(this->Sites));
  SiteTable larger(2 * Size(this->Sites));
  for (const CapSite& site : this->Sites)
  {
    larger.Sites.push_back(site);
    larger.Slots[larger.SlotOf(site)] = static_cast<std::uint32_t>(larger.Sites.size());
  }
  *this = std::move(larger);
}

CapCutter::CapCutter(
  Boundary::Reader& reader, double value, bool insideOut, bool mayBeConcave, CapBatch& output)
  : Input(reader)
  , Level(value)
  , InsideOut(insideOut)
  , MayBeConcave(mayBeConcave)
  , Output(output)
{
}

void CapCutter::Cut(Id facet)
{
  const Id count = Size(this->Input.Points);
  this->Values.resize(count);
  Id solid = 0;
  for (Id c = 0; c < count; ++c)
  {
    this->Values[c] = this->Input.Value(this->Input.Points[c], this->Level.Value);
    solid += (this->Values[c] >= this->Level.Value) != this->InsideOut;
  }
  this->Loop.clear();
  if (solid == 4 && count == 4 && !this->MayBeConcave)
  {
    this->FillRectangle(facet);
  }
  else if (solid == count)
  {
    for (Id c = 0; c < count; ++c)
    {
      this->AddCorner(c);
    }
    this->Fill(facet);
  }
  else if (solid > 0 && count == 2)
  {
    const bool startsSolid = this->IsInside(0) != this->InsideOut;
    startsSolid ? this->AddCorner(0) : this->AddCrossing(0);
    startsSolid ? this->AddCrossing(0) : this->AddCorner(1);
    this->Fill(facet);
  }
  else if (solid > 0)
  {
    this->CutCrossedFacet(facet);
  }
}

void CapCutter::Add(CapSite site)
{
  if (this->Loop.empty() || !(this->Loop.back() == site))
  {
    this->Loop.push_back(site);
  }
}

CapSite CapCutter::SiteAt(Id corner) const
{
  const Id point = this->Input.Points[corner];
  return { point, this->Values[corner] == this->Level.Value ? point : CapSite::AtSample };
}

void CapCutter::AddCrossing(Id corner)
{
  const Id inside = this->IsInside(corner) ? corner : this->After(corner);
  const Id outside = corner + this->After(corner) - inside;
  this->Add({ this->Input.Points[inside],
    this->Input.Points[this->Level.IsTie(this->Values[inside]) ? inside : outside] });
}

Vec3 CapCutter::PositionOf(const CapSite& site)
{
  const Vec3 inside = this->Input.Position(site.Inside);
  if (site.Outside == CapSite::AtSample || site.Outside == site.Inside)
  {
    return inside;
  }
  const auto valueAt = [this](Id point) { return this->Input.Value(point, this->Level.Value); };
  return Lerp(inside, this->Input.Position(site.Outside),
    this->Level.Fraction(valueAt(site.Inside), valueAt(site.Outside)));
}

void CapCutter::PairCrossings()
{
  const Id count = Size(this->CrossedEdges);
  if (Size(this->Values) > 4 && count > 2) // as Tracer does
  {
    std::vector<Vec3> positions;
    for (const Id corner : this->CrossedEdges)
    {
      this->Loop.clear();
      this->AddCrossing(corner);
      positions.push_back(this->PositionOf(this->Loop.back()));
    }
    PairByLength(positions, this->Partners);
    return;
  }
  this->Partners.resize(count);
  for (Id i = 0; i < count; ++i) // each inside corner is cut off
  {
    this->Partners[i] = (i + (this->IsInside(this->CrossedEdges[i]) ? count - 1 : 1)) % count;
  }
}

void CapCutter::CutCrossedFacet(Id facet)
{
  this->CrossedEdges.clear();
  for (Id c = 0; c < Size(this->Values); ++c)
  {
    if (this->IsInside(c) != this->IsInside(this->After(c)))
    {
      this->CrossedEdges.push_back(c);
    }
  }
  this->PairCrossings();
  const Id count = Size(this->CrossedEdges);
  for (Id first = 0; first < count; ++first)
  {
    // Follow the facet's outline from where it enters the solid to where it leaves. Then cross the
    // facet to that crossing's partner, and go on until the loop closes.
    this->Loop.clear();
    for (Id in = first;
         this->IsInside(this->CrossedEdges[in]) == this->InsideOut && this->Partners[in] >= 0;)
    {
      const Id out = in + 1 < count ? in + 1 : 0;
      this->AddCrossing(this->CrossedEdges[in]);
      for (Id c = this->CrossedEdges[in]; c != this->CrossedEdges[out];)
      {
        this->AddCorner(c = this->After(c));
      }
      this->AddCrossing(this->CrossedEdges[out]);
      this->Partners[in] = -1;
      in = this->Partners[out];
    }
    this->Fill(facet);
  }
}

bool CapCutter::FanFolds()
{
  this->LoopPoints.clear();
  for (const CapSite& site : this->Loop)
  {
    const Id alone = Size(this->LoopPoints); // a face of its own, so no diagonal is penalised
    this->LoopPoints.push_back({ this->PositionOf(site), 0, 0, { alone, alone } });
  }
  const auto fanNormal = [this](Id i)
  {
    const Vec3& apex = this->LoopPoints[0].Position;
    return Cross(this->LoopPoints[i - 1].Position - apex, this->LoopPoints[i].Position - apex);
  };
  bool folds = false;
  for (Id i = 3; i < Size(this->LoopPoints); ++i)
  {
    const Vec3 last = fanNormal(i - 1);
    const Vec3 next = fanNormal(i);
    folds |= Dot(last, next) <= 1e-9 * (Dot(last, last) + Dot(next, next));
  }
  return folds;
}

void CapCutter::FillRectangle(Id facet)
{
  std::array<std::uint32_t, 4> n{};
  for (Id c = 0; c < 4; ++c)
  {
    n[c] = this->Output.Table.Number(this->SiteAt(c));
  }
  std::vector<std::uint32_t>& corners = this->Output.Corners[1];
  for (const int c : { 0, 1, 2, 0, 2, 3 })
  {
    corners.push_back(n[c]);
  }
  this->Output.Facets[1].push_back(facet);
  this->Output.Facets[1].push_back(facet);
}

void CapCutter::Fill(Id facet)
{
  const Id kind = this->Values.size() == 2 ? 0 : 1;
  if (this->Loop.size() > 1 && this->Loop.back() == this->Loop.front())
  {
    this->Loop.pop_back();
  }
  if (Size(this->Loop) < kind + 2)
  {
    return;
  }
  // The surface may have a diagonal in this face, but never one from a sample that is not a tie.
  // A fan from such a sample therefore shares no diagonal with it.
  const auto apex = std::find_if(this->Loop.begin(), this->Loop.end(),
    [](const CapSite& site) { return site.Outside == CapSite::AtSample; });
  if (kind == 1 && apex != this->Loop.end())
  {
    std::rotate(this->Loop.begin(), apex, this->Loop.end());
  }
  std::vector<std::uint32_t>& corners = this->Output.Corners[kind];
  const auto add = [&](std::initializer_list<Id> places)
  {
    for (const Id place : places)
    {
      corners.push_back(this->Numbers[place]);
    }
    this->Output.Facets[kind].push_back(facet);
  };
  const auto addTriangle = [&](Id a, Id b, Id c)
  {
    const std::vector<std::uint32_t>& n = this->Numbers;
    if (n[a] != n[b] && n[b] != n[c] && n[c] != n[a])
    {
      add({ a, b, c });
    }
  };
  this->Numbers.clear();
  for (const CapSite& site : this->Loop)
  {
    this->Numbers.push_back(this->Output.Table.Number(site));
  }
  if (kind == 0)
  {
    add({ 0, 1 });
  }
  else if (this->MayBeConcave && this->Values.size() > 3 && this->Loop.size() > 3 &&
    this->FanFolds())
  {
    for (const auto& [a, b, c] : this->Clipper.Fill(this->LoopPoints))
    {
      addTriangle(a, b, c);
    }
  }
  else
  {
    for (Id i = 2; i < Size(this->Loop); ++i)
    {
      addTriangle(0, i - 1, i);
    }
  }
}

} // namespace fastcontour
