// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/ReferencePlane.h"

#include "Core/Grid/Boundary/FacetList.h"

namespace fastcontour
{
namespace
{

/// Returns the ReferencePlane::Normal for cells that have those points, and whose area vectors add
/// up to `area`. Returns zero if the points are not coplanar.
Vec3 NormalOf(Vec3 area, const std::vector<Vec3>& points)
{
  if (!Normalize(area))
  {
    return {};
  }
  Box box;
  Interval heights;
  for (const Vec3& point : points)
  {
    box.Grow(point);
    heights.Grow(IsFinite(point) ? Dot(point, area) : NAN);
  }
  const double rounding = 1e-5 * box.Diagonal() + 1e-6 * std::abs(heights.Max);
  return heights.Max - heights.Min > rounding ? Vec3() : std::copysign(1.0, AlongSkew(area)) * area;
}

/// Sets `plane` from the cells of a 2D lattice, which are taken to wind alike.
void Orient(const Lattice& lattice, ReferencePlane& plane)
{
  Vec3 area;
  std::vector<Vec3> points;
  // Unless it is curvilinear, the whole lattice counts as one cell.
  const Index3 one{ 1, 1, 1 };
  const Index3 steps = lattice.IsCurvilinear() ? one : lattice.CellDimensions();
  IndexBox{ {}, lattice.IsCurvilinear() ? lattice.CellDimensions() : one }.ForEach(
    [&](const Index3& cell)
    {
      const auto corner = [&](Id x, Id y)
      {
        return points.emplace_back(
          lattice.Position({ cell[0] + x * steps[0], cell[1] + y * steps[1], 0 }));
      };
      const Vec3 own = Cross(corner(1, 1) - corner(0, 0), corner(0, 1) - corner(1, 0));
      area += IsFinite(own) ? own : Vec3();
    });
  plane.Normal = NormalOf(area, points);
  plane.AllBackwards = Dot(area, plane.Normal) < 0;
}

/// Sets `plane` from the 2D cells of a mesh, each of which may wind either way unless it is a seam.
void Orient(const Mesh& mesh, ReferencePlane& plane)
{
  std::vector<std::pair<Id, Vec3>> areas; // each cell's id and area vector
  std::vector<Vec3> points;
  std::vector<Term> terms;
  FacetList edges;
  Vec3 origin;
  for (const Cluster& cluster : mesh.Topology->All)
  {
    if (cluster.Kind != Shape::General && DimensionOf(cluster.Kind) != 2)
    {
      continue;
    }
    edges.Read(mesh, cluster);
    for (Id e = 0; e < edges.Count(); ++e)
    {
      if (edges[e].size() == 2)
      {
        const Vec3 from = points.emplace_back(mesh.Position(edges[e][0], terms));
        if (areas.empty() || areas.back().first != edges.Cells[e])
        {
          areas.emplace_back(edges.Cells[e], Vec3());
          origin = from;
        }
        areas.back().second += Cross(from - origin, mesh.Position(edges[e][1], terms) - origin);
      }
    }
  }
  Vec3 total;
  for (const auto& [cell, area] : areas)
  {
    total += (Dot(total, area) < 0 && !mesh.IsSeam ? -1.0 : 1.0) * area;
  }
  plane.Normal = NormalOf(total, points);
  for (const auto& [cell, area] : areas)
  {
    plane.Backwards.resize(std::max(Size(plane.Backwards), cell + 1));
    plane.Backwards[cell] = Dot(mesh.IsSeam ? total : area, plane.Normal) < 0;
  }
}

} // namespace

ReferencePlane::ReferencePlane(const Grid& grid)
{
  std::visit([this](const auto& view) { Orient(view, *this); }, grid);
}

} // namespace fastcontour
