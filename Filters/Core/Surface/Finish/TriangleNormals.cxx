// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/TriangleNormals.h"

#include <atomic>

namespace fastcontour
{
namespace
{

constexpr Id TrianglesPerTask = 16384;

/// Describes one task's run of triangles by the range of point ids that no earlier run reaches.
/// Only that task writes to those points.
struct TriangleRun
{
  Id FirstPoint = 0;
  Id EndPoint = 0;
  std::vector<std::pair<Id, std::array<float, 3>>> Deferred; // normals to add to earlier points
};

/// Some of a surface's triangles, and the points that get their normals from those.
struct SurfaceRange
{
  Id FirstTriangle, EndTriangle;
  Id FirstPoint, EndPoint;
};

/// Returns the unit normal of the triangle with these three ids, or zero if it has no area.
template <typename PointId>
Vec3 TriangleNormal(const Surface& surface, const PointId* ids)
{
  const Vec3 origin = surface.Point(ids[0]);
  Vec3 normal = Cross(surface.Point(ids[1]) - origin, surface.Point(ids[2]) - origin);
  return Normalize(normal) ? normal : Vec3();
}

constexpr int BatchSize = 128;
using Batch = std::array<std::array<float, BatchSize>, 3>;

/// Sets the unit normals of up to BatchSize triangles, in loops that the compiler can vectorise.
template <typename Real, typename PointId>
void TriangleNormals(const Surface& surface, const PointId* ids, Id count, Batch& normals)
{
  const Real* points = surface.Points.As<Real>();
  Batch u, v;
  for (Id t = 0; t < count; ++t)
  {
    const Real* a = points + 3 * Id{ ids[3 * t] };
    const Real* b = points + 3 * Id{ ids[3 * t + 1] };
    const Real* c = points + 3 * Id{ ids[3 * t + 2] };
    for (int k = 0; k < 3; ++k)
    {
      u[k][t] = static_cast<float>(b[k] - a[k]);
      v[k][t] = static_cast<float>(c[k] - a[k]);
    }
  }
  std::array<float, BatchSize> squares;
  for (Id t = 0; t < count; ++t)
  {
    const float x = u[1][t] * v[2][t] - u[2][t] * v[1][t];
    const float y = u[2][t] * v[0][t] - u[0][t] * v[2][t];
    const float z = u[0][t] * v[1][t] - u[1][t] * v[0][t];
    squares[t] = x * x + y * y + z * z;
    const float scale = 1 / std::sqrt(squares[t]);
    normals[0][t] = x * scale;
    normals[1][t] = y * scale;
    normals[2][t] = z * scale;
  }
  for (Id t = 0; t < count; ++t)
  {
    if (!(squares[t] > 1e-35F && squares[t] < 1e35F)) // beyond what a float holds well
    {
      const Vec3 normal = TriangleNormal(surface, ids + 3 * t);
      for (int k = 0; k < 3; ++k)
      {
        normals[k][t] = static_cast<float>(normal[k]);
      }
    }
  }
}

void AddTo(float* sum, const std::array<float, 3>& normal)
{
  sum[0] += normal[0];
  sum[1] += normal[1];
  sum[2] += normal[2];
}

/// Sets the normal of each point in the range to the sum of its triangles' unit normals. The order
/// of the sum does not depend on the threads.
template <typename PointId>
void SumTriangleNormals(Surface& surface, const SurfaceRange& range, Executor& executor)
{
  const Id count = range.EndTriangle - range.FirstTriangle;
  const auto* ids = surface.Triangles().Connectivity.As<PointId>() + 3 * range.FirstTriangle;
  auto* sums = surface.Normals.As<float>();
  std::vector<TriangleRun> runs(CeilDiv(count, TrianglesPerTask));
  executor.ForRanges(count, TrianglesPerTask,
    [&](Id begin, Id end)
    {
      PointId highest = 0;
      std::for_each(
        ids + 3 * begin, ids + 3 * end, [&](PointId id) { highest = std::max(highest, id); });
      runs[begin / TrianglesPerTask].EndPoint = Id{ highest } + 1;
    });
  Id reached = range.FirstPoint;
  for (TriangleRun& run : runs)
  {
    run.FirstPoint = reached;
    reached = run.EndPoint = std::max(reached, run.EndPoint);
  }
  std::fill(sums + 3 * reached, sums + 3 * range.EndPoint, 0.0F);

  executor.ForRanges(count, TrianglesPerTask,
    [&](Id begin, Id end)
    {
      TriangleRun& run = runs[begin / TrianglesPerTask];
      const Id first = run.FirstPoint;
      std::fill(sums + 3 * first, sums + 3 * run.EndPoint, 0.0F);
      Batch normals;
      for (Id batch = begin; batch < end; batch += BatchSize)
      {
        const Id size = std::min<Id>(BatchSize, end - batch);
        const PointId* triangle = ids + 3 * batch;
        surface.Options.DoublePoints ? TriangleNormals<double>(surface, triangle, size, normals)
                                     : TriangleNormals<float>(surface, triangle, size, normals);
        for (Id t = 0; t < size; ++t, triangle += 3)
        {
          const std::array<float, 3> normal{ normals[0][t], normals[1][t], normals[2][t] };
          for (int k = 0; k < 3; ++k)
          {
            const Id point = triangle[k];
            point >= first ? AddTo(sums + 3 * point, normal)
                           : void(run.Deferred.emplace_back(point, normal));
          }
        }
      }
    });
  for (const TriangleRun& run : runs)
  {
    for (const auto& [point, normal] : run.Deferred)
    {
      if (point >= range.FirstPoint)
      {
        AddTo(sums + 3 * point, normal);
      }
    }
  }
}

/**
 * Gives a normal to each point whose triangles' normals cancel, as on a layer of ties that is seen
 * from both sides. It takes the one that points furthest along a fixed direction, so the order of
 * the triangles does not matter. A point whose triangles all lack area gets +z.
 */
template <typename PointId>
void RepairCancelledNormals(Surface& surface, const SurfaceRange& range)
{
  const auto* ids = surface.Triangles().Connectivity.As<PointId>();
  auto* normals = surface.Normals.As<float>();
  const auto isZero = [](const Vec3& normal) { return Dot(normal, normal) == 0; };
  std::vector<bool> isCancelled(range.EndPoint);
  for (Id point = range.FirstPoint; point < range.EndPoint; ++point)
  {
    isCancelled[point] = isZero(Vec3::From(normals + 3 * point));
  }
  for (Id i = 3 * range.FirstTriangle; i < 3 * range.EndTriangle; ++i)
  {
    if (ids[i] < range.EndPoint && isCancelled[ids[i]])
    {
      float* best = normals + 3 * Id{ ids[i] };
      const Vec3 normal = TriangleNormal(surface, ids + i - i % 3);
      if (!isZero(normal) &&
        (isZero(Vec3::From(best)) || AlongSkew(normal) > AlongSkew(Vec3::From(best))))
      {
        normal.CopyTo(best);
      }
    }
  }
  for (Id point = range.FirstPoint; point < range.EndPoint; ++point)
  {
    normals[3 * point + 2] += isZero(Vec3::From(normals + 3 * point));
  }
}

/// Writes a unit normal for each point in the range, from the triangles in the range.
void WriteNormals(Surface& surface, const SurfaceRange& range, Executor& executor)
{
  surface.WithIdType(
    [&](auto zero) { SumTriangleNormals<decltype(zero)>(surface, range, executor); });
  std::atomic<bool> cancelled{ false };
  executor.ForEach(range.EndPoint - range.FirstPoint, LightGrain,
    [&, normals = surface.Normals.As<float>() + 3 * range.FirstPoint](Id point)
    {
      float* n = normals + 3 * point;
      const float square = n[0] * n[0] + n[1] * n[1] + n[2] * n[2];
      const float scale = square > 1e-10F ? 1 / std::sqrt(square) : 0;
      std::transform(n, n + 3, n, [scale](float x) { return x * scale; });
      if (scale == 0)
      {
        cancelled.store(true, std::memory_order_relaxed);
      }
    });
  if (cancelled)
  {
    surface.WithIdType([&](auto zero) { RepairCancelledNormals<decltype(zero)>(surface, range); });
  }
}

} // namespace

void AddTriangleNormals(Surface& surface, Executor& executor)
{
  const Primitives& triangles = surface.Triangles();
  if (triangles.Count == 0 && surface.PointCount > 0)
  {
    return;
  }
  surface.Options.Normals = true;
  surface.Normals = Buffer::Of<float>(3 * surface.PointCount);
  WriteNormals(
    surface, { 0, triangles.Count - triangles.Caps, 0, surface.FirstCapPoint() }, executor);
  WriteCapNormals(surface, executor);
}

void WriteCapNormals(Surface& surface, Executor& executor)
{
  const Primitives& triangles = surface.Triangles();
  if (surface.Normals && !surface.CapSamples.empty())
  {
    WriteNormals(surface,
      { triangles.Count - triangles.Caps, triangles.Count, surface.FirstCapPoint(),
        surface.PointCount },
      executor);
  }
}

} // namespace fastcontour
