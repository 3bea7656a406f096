// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/InterfacePoints.h"

namespace fastcontour
{
namespace
{

/// Says of each point of a surface whether it lies on an open edge, and whether on a cap.
struct Rims
{
  explicit Rims(const Surface& surface);

  std::vector<std::uint64_t> Sums; // 0 where the primitives close round a point
  std::vector<std::uint8_t> OnCaps;
};

Rims::Rims(const Surface& surface)
  : Sums(surface.PointCount)
  , OnCaps(surface.PointCount)
{
  std::vector<std::uint64_t>& rims = this->Sums;
  for (Id size = 2; size <= 3; ++size)
  {
    const Primitives& cells = surface.Cells[size - 1];
    const IdArray ids{ cells.Connectivity.As<void>(), surface.WideIds };
    for (Id i = 0; i < size * cells.Count; i += size)
    {
      for (Id c = 0, last = size - 1; c < size; last = c++)
      {
        const Id from = ids[i + last];
        const Id to = ids[i + c];
        rims[from] = size == 3 ? rims[from] + HashNumber(to) : rims[from] ^ 1;
        rims[to] -= size == 3 ? HashNumber(from) : 0;
        this->OnCaps[to] |= i >= size * (cells.Count - cells.Caps);
      }
    }
  }
}

} // namespace

std::vector<InterfacePoint> ListRimPoints(const Surface& surface)
{
  const Rims rims(surface);
  std::vector<InterfacePoint> listed;
  for (Id p = 0; p < surface.PointCount; ++p)
  {
    if (rims.Sums[p] != 0)
    {
      listed.push_back({ surface.Point(p), HashNumber(~surface.RegionIds.As<Id>()[p]), 0, p, 0 });
    }
  }
  return listed;
}

std::vector<InterfacePoint> ListInterfacePoints(
  const Surface& surface, const Regions& regions, Id firstRegion)
{
  const Rims rims(surface);
  const Crossing* crossings = surface.Crossings.As<Crossing>();
  std::vector<InterfacePoint> listed;
  regions.ForEachPoint(
    [&](Id p, Id region)
    {
      if (rims.Sums[p] != 0 || rims.OnCaps[p] != 0 || (crossings && crossings[p].IsAtSample()))
      {
        listed.push_back({ surface.Point(p), HashPosition({ surface.Values.As<double>()[p] }), 0, p,
          firstRegion + region });
      }
    });
  return listed;
}

std::vector<InterfacePoint> ListInterfaceFacets(
  const Grid& grid, const Boundary& boundary, const Solid& solid)
{
  if (solid.Values.empty())
  {
    return {};
  }
  const auto [least, most] = std::minmax_element(solid.Values.begin(), solid.Values.end());
  const double value = solid.InsideOut ? *most : *least; // its solid holds all the others
  std::vector<InterfacePoint> listed;
  Boundary::Reader reader(boundary, grid, solid.Ghosts);
  const auto listFacet = [&](Id facet)
  {
    const Vec3 first = reader.Position(reader.Points[0]);
    Vec3 last;
    Vec3 sum;
    Vec3 area;
    std::uint64_t key = 0;
    for (const Id point : reader.Points)
    {
      const Vec3 next = reader.Position(point) - first;
      sum += next;
      area += Cross(std::exchange(last, next), next);
      key += HashNumber(HashPosition({ static_cast<float>(reader.Value(point, value)) }));
    }
    listed.push_back({ first + (1.0 / static_cast<double>(reader.Points.size())) * sum, key,
      (AlongSkew(area) > 0) - (AlongSkew(area) < 0), facet, 0 });
  };
  const auto* lattice = std::get_if<Lattice>(&grid);
  const bool takesOutside = solid.InsideOut || (lattice && lattice->HoldsLabels); // any label's
  for (const Id run : boundary.Select(grid, value, takesOutside))
  {
    reader.ForEach(run, listFacet);
  }
  return listed;
}

} // namespace fastcontour
