// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Cells/Faces.h"

#include <set>

namespace fastcontour
{
namespace
{

/// The points in a plane, if there are others on one side of it alone.
std::vector<Id> Supported(
  const std::vector<Vec3>& points, const Vec3& origin, const Vec3& normal, double slack)
{
  bool above = false;
  bool below = false;
  std::vector<Id> flat;
  for (Id p = 0; p < Size(points) && !(above && below); ++p)
  {
    const double height = Dot(points[p] - origin, normal);
    above |= height > slack;
    below |= height < -slack;
    if (std::abs(height) <= slack)
    {
      flat.push_back(p);
    }
  }
  return above == below ? std::vector<Id>() : flat;
}

/// Appends the face round some points of one plane. Those along its edges stay on it.
void AppendOutline(const std::vector<Vec3>& points, std::vector<Id> flat, const Vec3& normal,
  double slack, FaceList& faces)
{
  Vec3 centre;
  for (const Id p : flat)
  {
    centre += (1 / static_cast<double>(flat.size())) * (points[p] - points[flat[0]]);
  }
  centre += points[flat[0]];
  const Id far = *std::max_element(flat.begin(), flat.end(),
    [&](Id a, Id b) { return Length(points[a] - centre) < Length(points[b] - centre); });
  const Vec3 east = points[far] - centre;
  const auto angle = [&](Id p) {
    return std::atan2(Dot(points[p] - centre, Cross(normal, east)), Dot(points[p] - centre, east));
  };
  std::stable_sort(flat.begin(), flat.end(), [&](Id a, Id b) { return angle(a) < angle(b); });
  for (Id i = 0, sinceChange = 0; sinceChange < Size(flat); i = (i + 1) % Size(flat), ++sinceChange)
  {
    const Vec3& before = points[flat[(i + Size(flat) - 1) % Size(flat)]];
    const Vec3 chord = points[flat[(i + 1) % Size(flat)]] - before;
    if (Dot(Cross(chord, points[flat[i]] - before), normal) > slack * Length(chord))
    {
      flat.erase(flat.begin() + i);
      sinceChange = -1;
    }
  }
  faces.push_back(Size(flat));
  faces.insert(faces.end(), flat.begin(), flat.end());
}

} // namespace

FaceList ConvexHull(const std::vector<Vec3>& points)
{
  Box box;
  std::for_each(points.begin(), points.end(), [&](const Vec3& point) { box.Grow(point); });
  const double slack = 1e-6 * box.Diagonal();
  std::set<std::vector<Id>> planes;
  FaceList faces;
  for (Id a = 0; a < Size(points); ++a)
  {
    for (Id b = a + 1; b < Size(points); ++b)
    {
      for (Id c = b + 1; c < Size(points); ++c)
      {
        Vec3 normal = Cross(points[b] - points[a], points[c] - points[a]);
        if (!(Length(normal) > slack * box.Diagonal() && Normalize(normal)))
        {
          continue;
        }
        const std::vector<Id> flat = Supported(points, points[a], normal, slack);
        if (!flat.empty() && planes.insert(flat).second)
        {
          AppendOutline(points, flat, normal, slack, faces);
        }
      }
    }
  }
  return faces;
}

} // namespace fastcontour
