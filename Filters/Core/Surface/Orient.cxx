// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Orient.h"

namespace fastcontour
{
namespace
{

/// 1 if the triangles run along a shared edge in opposite ways, as they should; -1 if in the same.
int Agreement(const Id* a, const Id* b)
{
  for (int i = 0; i < 3; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      if (a[i] == b[j] && (a[(i + 1) % 3] == b[(j + 2) % 3] || a[(i + 1) % 3] == b[(j + 1) % 3]))
      {
        return a[(i + 1) % 3] == b[(j + 2) % 3] ? 1 : -1;
      }
    }
  }
  return 0;
}

/// The triangle's area, signed by how squarely it faces lower values.
double Facing(const Id* ids, const std::vector<Vec3>& points, const std::vector<CellNode>& nodes)
{
  const Vec3 centre = (1.0 / 3) * (points[ids[0]] + points[ids[1]] + points[ids[2]]);
  GradientFit fit;
  for (const CellNode& node : nodes)
  {
    // In units of its distance, each node tells a slope. Nearer ones tell more.
    const double distance = Length(node.Position - centre);
    if (distance > 0)
    {
      fit.Add((1 / distance) * (node.Position - centre), node.Excess / distance,
        1 / (distance * distance));
    }
  }
  Vec3 gradient = fit.Solve();
  const Vec3 normal = Cross(points[ids[1]] - points[ids[0]], points[ids[2]] - points[ids[0]]);
  return Normalize(gradient) ? -Dot(gradient, normal) : 0;
}

} // namespace

void OrientTriangles(
  Range<Id> connectivity, const std::vector<Vec3>& points, const std::vector<CellNode>& nodes)
{
  std::vector<Id*> triangles;
  for (Id* ids = connectivity.First; ids != connectivity.Last; ids += 3)
  {
    triangles.push_back(ids);
  }
  // Each piece gathers at the front of what is left.
  for (auto begin = triangles.begin(), end = begin; begin != triangles.end(); begin = end)
  {
    double facing = 0;
    ++end;
    for (auto member = begin; member != end; ++member)
    {
      facing += Facing(*member, points, nodes);
      for (auto other = end; other != triangles.end(); ++other)
      {
        const int agreement = Agreement(*member, *other);
        if (agreement < 0)
        {
          std::swap((*other)[1], (*other)[2]);
        }
        if (agreement != 0)
        {
          std::iter_swap(other, end++);
        }
      }
    }
    for (auto member = begin; facing < 0 && member != end; ++member)
    {
      std::swap((*member)[1], (*member)[2]);
    }
  }
}

} // namespace fastcontour
