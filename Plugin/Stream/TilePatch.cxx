// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/TilePatch.h"

#include "Core/Surface/Lattice/PencilPoints.h"

namespace fastcontour
{

TilePatch TilePatch::Cut(const Lattice& lattice, const IndexBox& cells, double value)
{
  SampleBits bits;
  Classify(lattice, cells, nullptr, value, bits);
  TilePatch patch{ bits.Inside, bits.Crossed, {}, {} };
  const std::vector<Site> sites = patch.Sites();
  if (sites.empty())
  {
    return {};
  }
  SurfaceOptions options;
  options.Normals = options.Crossings = true;
  Surface surface(options, Size(sites), {});
  PointWriter(lattice, surface).WriteInTile(cells.Begin, value, sites, 0);
  patch.Crossings.assign(
    surface.Crossings.As<Crossing>(), surface.Crossings.As<Crossing>() + sites.size());
  for (Id p = 0; p < Size(sites); ++p)
  {
    patch.Normals.push_back(Vec3::From(surface.Normals.As<float>() + 3 * p));
  }
  return patch;
}

std::vector<Site> TilePatch::Sites() const
{
  // An edge has a point if its ends differ and any of the four cells round it is crossed.
  std::array<GroupBits, 3> used{};
  for (int r = 0; r < 256; ++r)
  {
    const auto around = [&](int back) { return r >= back ? this->Crossed[r - back] : 0; };
    const unsigned alongY = around(0) | around(16);
    const unsigned alongZ = around(0) | around(1);
    const unsigned row = this->Inside[r];
    used[0][r] = (row ^ row >> 1) & (alongY | around(1) | around(17));
    used[1][r] = (row ^ this->Inside[r + 1]) & (alongY | alongY << 1);
    used[2][r] = (row ^ this->Inside[r + 16]) & (alongZ | alongZ << 1);
  }
  std::vector<Site> sites;
  for (int axis = 0; axis < 3; ++axis)
  {
    ForEachPlace(used[axis],
      [&](int place) { sites.push_back(static_cast<Site>(axis * GroupPlaces + place)); });
  }
  return sites;
}

} // namespace fastcontour
