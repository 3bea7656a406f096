// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Loops.h"

#include "Core/Base/Hash.h"

#include <cfloat>
#include <tuple>

namespace fastcontour
{
namespace
{

///@{
/// These limits keep the time in proportion to a cell's size. Past them, a concave cut may overlap
/// itself.
constexpr Id MostForExactSearch = 64; // points in a face or a loop
constexpr Id MostVerticesTried = 256; // reflex vertices for one ear, or tips for one clip
///@}

/// A triangle counts as flat, but for rounding, if its relative area is no more than this.
constexpr double FlatTolerance = 1e-6;

/// Returns the key by which reflex vertices are sorted, so that those near an ear are found
/// quickly.
double SortKey(const LoopPoint& point)
{
  return AlongSkew(point.Position);
}

/**
 * Returns the penalty for a diagonal from `a` to `b`: 0 if it lies in no face of the cell, 1 if it
 * lies in a face and belongs to this cell, and 2 if it belongs to the neighbour across that face.
 *
 * If both cells used a diagonal in their common face, it would have four triangles. Some loops need
 * such a diagonal, so each is assigned to one of the two cells.
 */
int DiagonalPenalty(const LoopPoint& a, const LoopPoint& b)
{
  const auto face =
    std::find_first_of(a.Faces.begin(), a.Faces.end(), b.Faces.begin(), b.Faces.end());
  if (face == a.Faces.end())
  {
    return 0;
  }
  return (HashPosition(a.Position) < HashPosition(b.Position) ? a : b).Faces[0] == *face ? 1 : 2;
}

} // namespace

void PairByLength(const std::vector<Vec3>& points, std::vector<Id>& partners)
{
  const Id count = Size(points);
  Box box;
  std::for_each(points.begin(), points.end(), [&](const Vec3& point) { box.Grow(point); });
  // Costs are integers, so their sum does not depend on the order. Their low bits are a hash, which
  // decides between equal lengths in the same way from both sides of the face.
  const auto cost = [&, scale = 0x1p20 / box.Diagonal()](Id a, Id b)
  {
    const double length = scale * Length(points[a] - points[b]);
    return (length < 0x1p21 ? static_cast<Id>(length) << 16 : 0) +
      static_cast<Id>(HashNumber(HashPosition(points[a]) + HashPosition(points[b])) >> 48);
  };
  partners.resize(count);
  if (count > MostForExactSearch) // pair only neighbours, in the better of the two ways
  {
    Id excess = 0;
    for (Id i = 0; i < count; ++i)
    {
      excess += (i % 2 == 0 ? 1 : -1) * cost(i, (i + 1) % count);
    }
    for (Id i = 0; i < count; ++i)
    {
      partners[i] = (i + ((i % 2 == 0) == (excess < 0) ? 1 : count - 1)) % count;
    }
    return;
  }
  // For the points from `first` up to `end`, the table holds the least cost of pairing them, and
  // the partner that the first point then has.
  std::vector<std::pair<Id, Id>> table((count + 1) * (count + 1));
  const auto best = [&](Id first, Id end) -> std::pair<Id, Id>&
  { return table[first * (count + 1) + end]; };
  for (Id first = count - 2; first >= 0; --first)
  {
    for (Id partner = first + 1; partner < count; partner += 2)
    {
      const Id within = cost(first, partner) + best(first + 1, partner).first;
      for (Id end = partner + 1; end <= count; end += 2)
      {
        const std::pair<Id, Id> choice{ within + best(partner + 1, end).first, partner };
        best(first, end) = partner == first + 1 ? choice : std::min(best(first, end), choice);
      }
    }
  }
  for (std::vector<std::pair<Id, Id>> runs{ { 0, count } }; !runs.empty();)
  {
    const auto [first, end] = runs.back();
    runs.pop_back();
    if (first < end)
    {
      const Id partner = partners[first] = best(first, end).second;
      partners[partner] = first;
      runs.insert(runs.end(), { { first + 1, partner }, { partner + 1, end } });
    }
  }
}

double EarClipper::SignedArea(Id a, Id b, Id c) const
{
  const Vec3& origin = this->Points[a].Position;
  return Dot(
    Cross(this->Points[b].Position - origin, this->Points[c].Position - origin), this->Normal);
}

bool EarClipper::IsEarEmpty(Id before, Id tip, Id after) const
{
  const double slack = -FlatTolerance * this->SignedArea(before, tip, after);
  const auto [low, high] = std::minmax(
    { SortKey(this->Points[before]), SortKey(this->Points[tip]), SortKey(this->Points[after]) });
  const auto first = std::lower_bound(
    this->ReflexVertices.begin(), this->ReflexVertices.end(), std::pair(low, Id{}));
  const auto last =
    std::upper_bound(first, this->ReflexVertices.end(), std::pair(high, Size(this->After)));
  return std::none_of(first, first + std::min<Id>(last - first, MostVerticesTried),
    [&](const std::pair<double, Id>& entry)
    {
      const Id reflex = entry.second;
      return this->After[reflex] >= 0 && reflex != before && reflex != tip && reflex != after &&
        this->SignedArea(after, before, reflex) > slack &&
        this->SignedArea(before, tip, reflex) > slack &&
        this->SignedArea(tip, after, reflex) > slack;
    });
}

double EarClipper::EarQuality(Id tip) const
{
  const LoopPoint& a = this->Points[this->Before[tip]];
  const LoopPoint& c = this->Points[this->After[tip]];
  const Vec3 in = this->Points[tip].Position - a.Position;
  const Vec3 out = c.Position - this->Points[tip].Position;
  const double shape =
    Dot(Cross(in, out), this->Normal) / (Dot(in, in) + Dot(out, out) + Dot(in, out) + DBL_MIN);
  const bool isEar =
    shape > FlatTolerance && this->IsEarEmpty(this->Before[tip], tip, this->After[tip]);
  return shape - (isEar ? 0 : 2) - 4 * DiagonalPenalty(a, c);
}

const std::vector<std::array<Id, 3>>& EarClipper::Fill(const std::vector<LoopPoint>& loop)
{
  const Id count = Size(loop);
  this->Triangles.assign(count == 3 ? 1 : 0, { 0, 1, 2 });
  if (count <= 3)
  {
    return this->Triangles;
  }
  this->Points = loop.data();
  this->Before.resize(count);
  this->After.resize(count);
  this->Normal = {};
  for (Id i = 0; i < count; ++i)
  {
    this->After[i] = i + 1 < count ? i + 1 : 0;
    this->Before[this->After[i]] = i;
    this->Normal +=
      Cross(loop[i].Position - loop[0].Position, loop[this->After[i]].Position - loop[0].Position);
  }
  Normalize(this->Normal);
  this->ReflexVertices.clear();
  for (Id i = 0; count > 4 && i < count; ++i)
  {
    const Vec3 chord = loop[this->After[i]].Position - loop[this->Before[i]].Position;
    if (this->SignedArea(this->Before[i], i, this->After[i]) <= FlatTolerance * Dot(chord, chord))
    {
      this->ReflexVertices.emplace_back(SortKey(loop[i]), i);
    }
  }
  std::sort(this->ReflexVertices.begin(), this->ReflexVertices.end());

  Id next = 0;
  for (Id left = count; left > 4; --left)
  {
    // Clip the best of the next eight ears. Look further if none of those may be clipped.
    Id tip = next;
    double most = -HUGE_VAL;
    for (Id tried = 0; tried < std::min<Id>(left, most > 0 ? 8 : MostVerticesTried);
         ++tried, next = this->After[next])
    {
      const double quality = this->EarQuality(next);
      tip = quality > most ? next : tip;
      most = std::max(most, quality);
    }
    const Id after = std::exchange(this->After[tip], -1);
    this->Triangles.push_back({ this->Before[tip], tip, after });
    this->After[this->Before[tip]] = after;
    this->Before[after] = this->Before[tip];
    next = this->After[after];
  }
  std::array<Id, 4> quad{ next, this->After[next], this->After[this->After[next]],
    this->Before[next] };
  if (std::min(this->EarQuality(quad[0]), this->EarQuality(quad[2])) >
    std::min(this->EarQuality(quad[1]), this->EarQuality(quad[3])))
  {
    std::rotate(quad.begin(), quad.begin() + 1, quad.end());
  }
  this->Triangles.push_back({ quad[0], quad[1], quad[2] });
  this->Triangles.push_back({ quad[0], quad[2], quad[3] });
  // The first and last corners of each ear but the last are the ends of a diagonal.
  const auto usesNeighboursDiagonal = [&](const std::array<Id, 3>& ear)
  { return DiagonalPenalty(loop[ear[0]], loop[ear[2]]) == 2; };
  if (count <= MostForExactSearch &&
    std::any_of(this->Triangles.begin(), this->Triangles.end() - 1, usesNeighboursDiagonal))
  {
    this->FillWithLeastPenalty(count);
  }
  return this->Triangles;
}

void EarClipper::FillWithLeastPenalty(Id count)
{
  // For the points from `first` to `last`, the table holds the least penalty, the least area with
  // that penalty, and the third corner of the triangle on their chord.
  using Choice = std::tuple<int, double, Id>;
  std::vector<Choice> table(count * count);
  const auto best = [&](Id first, Id last) -> Choice& { return table[first * count + last]; };
  for (Id first = count - 3; first >= 0; --first)
  {
    const Vec3& origin = this->Points[first].Position;
    for (Id last = first + 2; last < count; ++last)
    {
      const int own = DiagonalPenalty(this->Points[first], this->Points[last]);
      for (Id tip = first + 1; tip < last; ++tip)
      {
        const Choice& left = best(first, tip);
        const Choice& right = best(tip, last);
        const double area =
          Length(Cross(this->Points[tip].Position - origin, this->Points[last].Position - origin));
        const Choice choice{ (own == 2 ? count : own) + std::get<0>(left) + std::get<0>(right),
          area + std::get<1>(left) + std::get<1>(right), tip };
        best(first, last) = tip == first + 1 ? choice : std::min(best(first, last), choice);
      }
    }
  }
  this->Triangles.assign(1, { 0, std::get<2>(best(0, count - 1)), count - 1 });
  for (Id i = 0; i < Size(this->Triangles); ++i)
  {
    for (int side = 0; side < 2; ++side)
    {
      const Id first = this->Triangles[i][side];
      const Id last = this->Triangles[i][side + 1];
      if (last - first > 1)
      {
        this->Triangles.push_back({ first, std::get<2>(best(first, last)), last });
      }
    }
  }
}

} // namespace fastcontour
