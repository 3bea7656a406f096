// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/EditedNormals.h"

#include <optional>

namespace fastcontour
{
namespace
{

/// Returns the sums of the area vectors round a point: from 0 for the surface, and from 3 for caps.
SharedPoints::Numbers SumAreaVectors(const EditedSurface& surface, Range<const SmallId> corners)
{
  std::array<Vec3, 2> sums;
  for (const SmallId corner : corners)
  {
    sums[surface.IsCap(2, corner / 3) ? 1 : 0] += surface.AreaVector(corner / 3);
  }
  return { sums[0][0], sums[0][1], sums[0][2], sums[1][0], sums[1][1], sums[1][2] };
}

/// Returns the normal for a result of SumAreaVectors. Where triangles cancel, one of them gives it.
Vec3 NormalFrom(
  const SharedPoints::Numbers& sums, const EditedSurface& surface, Range<const SmallId> corners)
{
  for (const int first : { 0, 3 })
  {
    if (Vec3 normal = Vec3::From(sums.data() + first); Normalize(normal))
    {
      return normal;
    }
  }
  for (const SmallId corner : corners)
  {
    if (Vec3 normal = surface.AreaVector(corner / 3); Normalize(normal))
    {
      return normal;
    }
  }
  return { 0, 0, 1 };
}

} // namespace

std::vector<Buffer> FindEditedNormals(const std::vector<EditedSurface>& parts,
  const SharedPoints& shared, bool plainMemory, Executor& executor)
{
  std::vector<Buffer> normals(parts.size());
  std::vector<std::optional<PointCorners>> corners(parts.size());
  ForEachSurface(parts, executor,
    [&](Id i, Executor& threads)
    {
      const EditedSurface& surface = parts[i];
      const PointCorners& around = corners[i].emplace(surface, 2, threads);
      if (surface.CellCount(2) == 0 && !surface.Points.empty())
      {
        return;
      }
      const PlainBuffers plain(plainMemory);
      normals[i] = Buffer::Of<float>(3 * Size(surface.Points));
      threads.ForEach(Size(surface.Points), LightGrain / 4,
        [&](Id point)
        {
          const Vec3 normal = surface.RimNormals && IsOnRim(surface.Corners[2], around[point])
            ? Vec3::From(surface.RimNormals + 3 * Id{ surface.PointSources[point] })
            : NormalFrom(SumAreaVectors(surface, around[point]), surface, around[point]);
          normal.CopyTo(normals[i].As<float>() + 3 * point);
        });
    });
  std::vector<SharedPoints::Numbers> sums;
  for (const auto [part, point, set] : shared.Own)
  {
    sums.push_back(
      point < 0 ? SharedPoints::Numbers() : SumAreaVectors(parts[part], (*corners[part])[point]));
  }
  shared.Sum(sums);
  for (Id i = 0; i < Size(sums); ++i)
  {
    if (const auto [part, point, set] = shared.Own[i]; normals[part] && point >= 0)
    {
      NormalFrom(sums[i], parts[part], (*corners[part])[point])
        .CopyTo(normals[part].As<float>() + 3 * point);
    }
  }
  return normals;
}

} // namespace fastcontour
