// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/ReferencePlane.h"

#include "Core/Grid/Boundary/FacetList.h"

namespace fastcontour
{
namespace
{

/// The Normal of a sheet with those points and that total of area vectors.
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

void Orient(const Lattice& lattice, ReferencePlane& sheet)
{
  Vec3 area;
  std::vector<Vec3> points;
  // Unless it is curvilinear, the whole counts as one cell.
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
  sheet.Normal = NormalOf(area, points);
  sheet.AllBackwards = Dot(area, sheet.Normal) < 0;
}

void Orient(const Mesh& mesh, ReferencePlane& sheet)
{
  std::vector<std::pair<Id, Vec3>> areas; // of each cell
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
    total += (Dot(total, area) < 0 ? -1.0 : 1.0) * area;
  }
  sheet.Normal = NormalOf(total, points);
  for (const auto& [cell, area] : areas)
  {
    sheet.Backwards.resize(std::max(Size(sheet.Backwards), cell + 1));
    sheet.Backwards[cell] = Dot(area, sheet.Normal) < 0;
  }
}

} // namespace

ReferencePlane::ReferencePlane(const Grid& grid)
{
  std::visit([this](const auto& view) { Orient(view, *this); }, grid);
}

} // namespace fastcontour
