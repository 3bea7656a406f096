// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Cells/Faces.h"

#include <set>

/**
 * @file
 * Finds the faces of a convex point set, by trying the plane through every three of its points.
 * ConvexHull is declared in Faces.h.
 */

namespace fastcontour
{
namespace
{

/// Returns the points that lie in a plane, within `tolerance`, if there are other points on exactly
/// one side of it. Otherwise the plane holds no face of the hull, and the result is empty.
std::vector<Id> PointsOnSupportingPlane(
  const std::vector<Vec3>& points, const Vec3& origin, const Vec3& normal, double tolerance)
{
  bool above = false;
  bool below = false;
  std::vector<Id> coplanar;
  for (Id p = 0; p < Size(points) && !(above && below); ++p)
  {
    const double height = Dot(points[p] - origin, normal);
    above |= height > tolerance;
    below |= height < -tolerance;
    if (std::abs(height) <= tolerance)
    {
      coplanar.push_back(p);
    }
  }
  return above == below ? std::vector<Id>() : coplanar;
}

/// Appends the convex polygon round some coplanar points to `faces`. Points along its edges stay on
/// it, and those inside it are dropped.
void AppendOutline(const std::vector<Vec3>& points, std::vector<Id> coplanar, const Vec3& normal,
  double tolerance, FaceList& faces)
{
  Vec3 centre;
  for (const Id p : coplanar)
  {
    centre += (1 / static_cast<double>(coplanar.size())) * (points[p] - points[coplanar[0]]);
  }
  centre += points[coplanar[0]];
  const Id farthest = *std::max_element(coplanar.begin(), coplanar.end(),
    [&](Id a, Id b) { return Length(points[a] - centre) < Length(points[b] - centre); });
  const Vec3 zeroAngle = points[farthest] - centre;
  const auto angle = [&](Id p)
  {
    return std::atan2(
      Dot(points[p] - centre, Cross(normal, zeroAngle)), Dot(points[p] - centre, zeroAngle));
  };
  std::stable_sort(
    coplanar.begin(), coplanar.end(), [&](Id a, Id b) { return angle(a) < angle(b); });
  for (Id i = 0, sinceChange = 0; sinceChange < Size(coplanar);
       i = (i + 1) % Size(coplanar), ++sinceChange)
  {
    const Vec3& before = points[coplanar[(i + Size(coplanar) - 1) % Size(coplanar)]];
    const Vec3 chord = points[coplanar[(i + 1) % Size(coplanar)]] - before;
    if (Dot(Cross(chord, points[coplanar[i]] - before), normal) > tolerance * Length(chord))
    {
      coplanar.erase(coplanar.begin() + i);
      sinceChange = -1;
    }
  }
  faces.push_back(Size(coplanar));
  faces.insert(faces.end(), coplanar.begin(), coplanar.end());
}

} // namespace

FaceList ConvexHull(const std::vector<Vec3>& points)
{
  Box box;
  std::for_each(points.begin(), points.end(), [&](const Vec3& point) { box.Grow(point); });
  const double tolerance = 1e-6 * box.Diagonal();
  std::set<std::vector<Id>> planes;
  FaceList faces;
  for (Id a = 0; a < Size(points); ++a)
  {
    for (Id b = a + 1; b < Size(points); ++b)
    {
      for (Id c = b + 1; c < Size(points); ++c)
      {
        Vec3 normal = Cross(points[b] - points[a], points[c] - points[a]);
        if (!(Length(normal) > tolerance * box.Diagonal() && Normalize(normal)))
        {
          continue;
        }
        const std::vector<Id> coplanar =
          PointsOnSupportingPlane(points, points[a], normal, tolerance);
        if (!coplanar.empty() && planes.insert(coplanar).second)
        {
          AppendOutline(points, coplanar, normal, tolerance, faces);
        }
      }
    }
  }
  return faces;
}

} // namespace fastcontour
