// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Mesh/Tracer.h"

namespace fastcontour
{

void Tracer::VisitEdge(const Faces::Corner& from, const Faces::Corner& to, Id face)
{
  const bool enters = this->Level.IsInside(this->Values[to.Node]);
  if (enters == this->Level.IsInside(this->Values[from.Node]))
  {
    return;
  }
  const std::uint32_t inside = enters ? to.Node : from.Node;
  const std::uint32_t outside = enters ? from.Node : to.Node;
  LoopPoint& point = this->OnEdge[from.Edge];
  point.Inside = inside;
  point.Outside = this->Level.IsTie(this->Values[inside]) ? inside : outside;
  point.Position = Lerp(this->Positions[inside], this->Positions[outside],
    this->Level.Fraction(this->Values[inside], this->Values[outside]));
  point.Faces[enters != this->WindsInwards] = face;
  this->Crossings.push_back({ from.Edge, enters });
}

void Tracer::PairCrossings(bool isQuad)
{
  // A quadrilateral may be a linear cell's face too, so it follows the case tables, which cut off
  // each inside corner.
  const Id count = Size(this->Crossings);
  const bool byLength = count > 2 && !isQuad;
  if (byLength)
  {
    this->CrossingPositions.clear();
    for (const EdgeCrossing& crossing : this->Crossings)
    {
      this->CrossingPositions.push_back(this->OnEdge[crossing.Edge].Position);
    }
    PairByLength(this->CrossingPositions, this->Partners);
  }
  for (Id i = 0; i < count; ++i)
  {
    if (this->Crossings[i].Enters)
    {
      this->Entries.push_back(this->Crossings[i].Edge);
      this->NextEdge[this->Crossings[i].Edge] =
        this->Crossings[byLength ? this->Partners[i] : (i + 1 < count ? i + 1 : 0)].Edge;
    }
  }
  this->Crossings.clear();
}

void Tracer::CutSolid(const Faces& faces, const std::function<void(const Primitive&)>& emit)
{
  this->OnEdge.resize(std::max(Size(this->OnEdge), faces.EdgeCount()));
  this->NextEdge.resize(this->OnEdge.size());
  this->Entries.clear();
  this->WindsInwards = faces.WindInwards(this->Positions);
  Id number = 0;
  faces.ForEach(
    [&](Range<const Faces::Corner> face)
    {
      for (Id i = 0, last = Size(face) - 1; i < Size(face); last = i++)
      {
        this->VisitEdge(face[last], face[i], number);
      }
      this->PairCrossings(face.size() == 4);
      ++number;
    });

  const int reverse = this->WindsInwards ? 1 : 0;
  const auto isSame = [](const LoopPoint& a, const LoopPoint& b)
  { return a.Inside == b.Inside && a.Outside == b.Outside; };
  for (Id edge : this->Entries)
  {
    this->Loop.clear();
    for (; this->NextEdge[edge] >= 0; edge = std::exchange(this->NextEdge[edge], -1))
    {
      if (this->Loop.empty() || !isSame(this->Loop.back(), this->OnEdge[edge])) // as at a tie
      {
        this->Loop.push_back(this->OnEdge[edge]);
      }
    }
    if (this->Loop.size() > 1 && isSame(this->Loop.back(), this->Loop.front()))
    {
      this->Loop.pop_back();
    }
    for (const std::array<Id, 3>& ear : this->Clipper.Fill(this->Loop))
    {
      emit({ &this->Loop[ear[0]], &this->Loop[ear[1 + reverse]], &this->Loop[ear[2 - reverse]] });
    }
  }
}

void Tracer::CutFlat(const Faces& edges, const std::function<void(const Primitive&)>& emit)
{
  this->OnEdge.resize(std::max(Size(this->OnEdge), edges.EdgeCount()));
  this->NextEdge.resize(this->OnEdge.size());
  this->Entries.clear();
  edges.ForEach([&](Range<const Faces::Corner> edge) { this->VisitEdge(edge[0], edge[1], 0); });
  this->PairCrossings(false);
  for (const Id edge : this->Entries)
  {
    emit({ &this->OnEdge[this->NextEdge[edge]], &this->OnEdge[edge], nullptr });
  }
}

} // namespace fastcontour
