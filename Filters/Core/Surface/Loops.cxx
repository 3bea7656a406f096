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
/// These keep the time in proportion to a cell's size. Past them, a concave cut may overlap itself.
constexpr Id MostPairedFreely = 64;
constexpr Id MostDents = 256; // near one ear
///@}

/// A turn that is no more than rounding.
constexpr double Flat = 1e-6;

double Along(const LoopPoint& point)
{
  return AlongSkew(point.Position);
}

/**
 * A diagonal that lies in a face might be the neighbour's too, and then have four triangles. Some
 * loops need one, so each belongs to one of the two sides. 1 if to ours, 2 if not, or else 0.
 */
int Trespass(const LoopPoint& a, const LoopPoint& b)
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
  // Whole numbers add up alike in any order. Their last bits break ties alike from both sides.
  const auto cost = [&, scale = 0x1p20 / box.Diagonal()](Id a, Id b)
  {
    const double length = scale * Length(points[a] - points[b]);
    return (length < 0x1p21 ? static_cast<Id>(length) << 16 : 0) +
      static_cast<Id>(Scatter(HashPosition(points[a]) + HashPosition(points[b])) >> 48);
  };
  partners.resize(count);
  if (count > MostPairedFreely) // only neighbours then, in the better of the two ways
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
  // For the points from `first` up to `end`: their least cost, and the partner of the first in
  // that.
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
        const std::pair<Id, Id> way{ within + best(partner + 1, end).first, partner };
        best(first, end) = partner == first + 1 ? way : std::min(best(first, end), way);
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

double EarClipper::Turn(Id a, Id b, Id c) const
{
  const Vec3& origin = this->Points[a].Position;
  return Dot(
    Cross(this->Points[b].Position - origin, this->Points[c].Position - origin), this->Normal);
}

bool EarClipper::IsEmpty(Id before, Id tip, Id after) const
{
  const double slack = -Flat * this->Turn(before, tip, after);
  const auto [low, high] = std::minmax(
    { Along(this->Points[before]), Along(this->Points[tip]), Along(this->Points[after]) });
  const auto first = std::lower_bound(
    this->ReflexVertices.begin(), this->ReflexVertices.end(), std::pair(low, Id{}));
  const auto last =
    std::upper_bound(first, this->ReflexVertices.end(), std::pair(high, Size(this->After)));
  return std::none_of(first, first + std::min<Id>(last - first, MostDents),
    [&](const std::pair<double, Id>& entry)
    {
      const Id dent = entry.second;
      return this->After[dent] >= 0 && dent != before && dent != tip && dent != after &&
        this->Turn(after, before, dent) > slack && this->Turn(before, tip, dent) > slack &&
        this->Turn(tip, after, dent) > slack;
    });
}

double EarClipper::Merit(Id tip) const
{
  const LoopPoint& a = this->Points[this->Before[tip]];
  const LoopPoint& c = this->Points[this->After[tip]];
  const Vec3 in = this->Points[tip].Position - a.Position;
  const Vec3 out = c.Position - this->Points[tip].Position;
  const double shape =
    Dot(Cross(in, out), this->Normal) / (Dot(in, in) + Dot(out, out) + Dot(in, out) + DBL_MIN);
  const bool isEar = shape > Flat && this->IsEmpty(this->Before[tip], tip, this->After[tip]);
  return shape - (isEar ? 0 : 2) - 4 * Trespass(a, c);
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
    if (this->Turn(this->Before[i], i, this->After[i]) <= Flat * Dot(chord, chord))
    {
      this->ReflexVertices.emplace_back(Along(loop[i]), i);
    }
  }
  std::sort(this->ReflexVertices.begin(), this->ReflexVertices.end());

  Id next = 0;
  for (Id left = count; left > 4; --left)
  {
    // The best of the next few; or of many, if none of those may be clipped.
    Id tip = next;
    double most = -HUGE_VAL;
    for (Id tried = 0; tried < std::min<Id>(left, most > 0 ? 8 : MostDents);
         ++tried, next = this->After[next])
    {
      const double merit = this->Merit(next);
      tip = merit > most ? next : tip;
      most = std::max(most, merit);
    }
    const Id after = std::exchange(this->After[tip], -1);
    this->Triangles.push_back({ this->Before[tip], tip, after });
    this->After[this->Before[tip]] = after;
    this->Before[after] = this->Before[tip];
    next = this->After[after];
  }
  std::array<Id, 4> quad{ next, this->After[next], this->After[this->After[next]],
    this->Before[next] };
  if (std::min(this->Merit(quad[0]), this->Merit(quad[2])) >
    std::min(this->Merit(quad[1]), this->Merit(quad[3])))
  {
    std::rotate(quad.begin(), quad.begin() + 1, quad.end());
  }
  this->Triangles.push_back({ quad[0], quad[1], quad[2] });
  this->Triangles.push_back({ quad[0], quad[2], quad[3] });
  // The first and last corners of each ear but the last are the ends of a diagonal.
  const auto isAstray = [&](const std::array<Id, 3>& ear)
  { return Trespass(loop[ear[0]], loop[ear[2]]) == 2; };
  if (count <= MostPairedFreely &&
    std::any_of(this->Triangles.begin(), this->Triangles.end() - 1, isAstray))
  {
    this->FillWithLeastTrespass(count);
  }
  return this->Triangles;
}

void EarClipper::FillWithLeastTrespass(Id count)
{
  // For the points from `first` to `last`: the least trespass, the least area with that, and the
  // third corner of the triangle on their chord.
  using Way = std::tuple<int, double, Id>;
  std::vector<Way> table(count * count);
  const auto best = [&](Id first, Id last) -> Way& { return table[first * count + last]; };
  for (Id first = count - 3; first >= 0; --first)
  {
    const Vec3& origin = this->Points[first].Position;
    for (Id last = first + 2; last < count; ++last)
    {
      const int own = Trespass(this->Points[first], this->Points[last]);
      for (Id tip = first + 1; tip < last; ++tip)
      {
        const Way& left = best(first, tip);
        const Way& right = best(tip, last);
        const double area =
          Length(Cross(this->Points[tip].Position - origin, this->Points[last].Position - origin));
        const Way way{ (own == 2 ? count : own) + std::get<0>(left) + std::get<0>(right),
          area + std::get<1>(left) + std::get<1>(right), tip };
        best(first, last) = tip == first + 1 ? way : std::min(best(first, last), way);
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
