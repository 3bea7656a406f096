// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Separation.h"

#include "Core/Base/Sort.h"

#include <cfloat>

namespace fastcontour
{
namespace
{

/// The share of the way to the middle of its neighbours that a point is moved.
constexpr double NudgeShare = 1e-3;

/// Returns the median length of some of the triangles' edges.
double TypicalEdge(const EditedSurface& surface)
{
  const std::vector<SmallId>& ids = surface.Corners[2];
  std::vector<double> lengths;
  for (SmallId corner = 0; corner < ids.size(); corner += 1 + ids.size() / 1024)
  {
    lengths.push_back(
      Length(surface.Points[ids[NextCorner(corner)]] - surface.Points[ids[corner]]));
  }
  std::nth_element(lengths.begin(), lengths.begin() + Size(lengths) / 2, lengths.end());
  return lengths[lengths.size() / 2];
}

/// Holds the state of one call of SeparatePoints.
class Separator
{
public:
  Separator(EditedSurface& surface, bool keepsDoubles, Executor& executor)
    : Edited(surface)
    , Around(surface, 2, executor)
    , Threads(executor)
  {
    double farthest = DBL_MIN / FLT_EPSILON;
    for (const Vec3& point : surface.Points)
    {
      farthest = std::max({ farthest, std::abs(point[0]), std::abs(point[1]), std::abs(point[2]) });
    }
    const double ofFloats = FLT_EPSILON * farthest;
    const double finest = std::max(NudgeShare * TypicalEdge(surface), 4 * DBL_EPSILON * farthest);
    this->RoundsToFloats = !keepsDoubles || ofFloats <= finest;
    this->Resolution = this->RoundsToFloats ? ofFloats : finest;
  }

  /// Returns the points that coincide with another, and may move.
  std::vector<SmallId> FindCoincident() const
  {
    const Id count = Size(this->Edited.Points);
    Buffer memory = Buffer::Of<std::uint64_t>(count); // a hash of each position, and then the id
    this->Threads.ForEach(count, LightGrain / 2,
      [this, keys = memory.As<std::uint64_t>()](Id point)
      {
        const std::uint64_t hash = HashPosition(this->Rounded(point)) + this->Edited.LabelOf(point);
        keys[point] = HashNumber(hash) >> 32 << 32 | point;
      });
    SortKeys(
      memory, count, 256, [](std::uint64_t key) { return key >> 56; }, this->Threads);
    const std::uint64_t* keys = memory.As<std::uint64_t>();
    std::vector<SmallId> found;
    for (Id first = 0, end = 1; first < count; first = end++)
    {
      for (; end < count && keys[end] >> 32 == keys[first] >> 32; ++end)
      {
      }
      for (Id i = first; end - first > 1 && i < end; ++i)
      {
        const auto point = static_cast<SmallId>(keys[i]);
        if (std::any_of(keys + first, keys + end,
              [&](std::uint64_t key)
              { return this->Coincide(point, static_cast<SmallId>(key)); }) &&
          this->Around[point].size() > 0 && !IsOnRim(this->Edited.Corners[2], this->Around[point]))
        {
          found.push_back(point);
        }
      }
    }
    return found;
  }

  /// Moves some points. Each round moves them further, and in other directions.
  void Nudge(const std::vector<SmallId>& points, int round)
  {
    std::vector<Vec3> steps(points.size());
    this->Threads.ForEach(
      Size(points), LightGrain / 16, [&](Id i) { steps[i] = this->StepOf(points[i], round); });
    for (Id i = 0; i < Size(points); ++i)
    {
      this->Edited.Points[points[i]] += steps[i];
    }
  }

private:
  /// Returns a point's position in whole steps of the Resolution.
  Vec3 Rounded(Id point) const
  {
    Vec3 rounded = this->Edited.Points[point];
    for (double& x : rounded)
    {
      x = std::rint((this->RoundsToFloats ? static_cast<float>(x) : x) / this->Resolution);
    }
    return rounded;
  }

  bool Coincide(SmallId a, SmallId b) const
  {
    return a != b && this->Edited.LabelOf(a) == this->Edited.LabelOf(b) &&
      this->Rounded(a) == this->Rounded(b);
  }

  /// Returns a small step into a point's own fan. A point of a cap takes it within the cap.
  Vec3 StepOf(SmallId point, int round) const
  {
    const EditedSurface& surface = this->Edited;
    const Range<const SmallId> corners = this->Around[point];
    const auto isCap = [&](SmallId corner) { return surface.IsCap(2, corner / 3); };
    const bool isOnCap = std::any_of(corners.begin(), corners.end(), isCap);
    std::uint64_t seed = HashNumber(point) + round;
    const auto random = [&]
    { return static_cast<double>((seed = HashNumber(seed)) >> 40) / 0x1p24; };
    Vec3 inwards;
    Vec3 normal;
    for (const SmallId corner : corners)
    {
      for (const SmallId other : { NextCorner(corner), PreviousCorner(corner) })
      {
        const double weight = isCap(corner) != isOnCap ? 0 : (round == 0 ? 0.5 : random());
        inwards += weight / static_cast<double>(corners.size()) *
          (surface.Points[surface.Corners[2][other]] - surface.Points[point]);
      }
      normal += surface.AreaVector(corner / 3);
    }
    const double length =
      std::max(NudgeShare * Length(inwards), std::ldexp(this->Resolution, 1 + round / 2));
    // The two sides of a sheet have the same neighbours, so only their normals part them.
    Vec3 direction = (Normalize(inwards) ? inwards : Vec3()) +
      (!isOnCap && Normalize(normal) ? 0.25 * normal : Vec3());
    if (!Normalize(direction) || round >= 4)
    {
      direction = { 2 * random() - 1, 2 * random() - 1, 2 * random() - 1 };
    }
    return length * direction;
  }

  EditedSurface& Edited;
  const PointCorners Around;
  Executor& Threads;
  bool RoundsToFloats = true;
  double Resolution = 0; // points that are nearer than this may be merged
};

} // namespace

void SeparatePoints(EditedSurface& surface, bool keepsDoubles, Executor& executor)
{
  if (surface.CellCount(2) == 0)
  {
    return;
  }
  constexpr int mostRounds = 12;
  Separator separator(surface, keepsDoubles, executor);
  for (int round = 0; round < mostRounds; ++round)
  {
    const std::vector<SmallId> points = separator.FindCoincident();
    if (points.empty())
    {
      return;
    }
    separator.Nudge(points, round);
  }
}

} // namespace fastcontour
