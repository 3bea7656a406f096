// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Surface_h
#define fastcontour_Surface_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"
#include "Core/Base/Vec3.h"

#include <limits>

namespace fastcontour
{

/// What a surface carries besides its points and primitives.
struct SurfaceOptions
{
  bool DoublePoints = false;
  bool Normals = false;
  bool Gradients = false;
  bool Values = false;
  bool Crossings = false;
  bool SourceCells = false;
  bool Offsets = false; // a kernel may write them, if that costs it less than AddOffsets would
  /// Ids are 32 bits wide until one might pass this.
  Id NarrowIdLimit = std::numeric_limits<std::int32_t>::max();
};

/// A point lies the fraction T of the way from one sample to another. At a tie they are the same.
struct Crossing
{
  Id From;
  Id To;
  double T;

  Id Nearest() const { return this->T < 0.5 ? this->From : this->To; }

  /// But for rounding. Beside a fill value, the points of all of a sample's edges are.
  bool IsAtSample() const { return std::abs(this->T - 0.5) > 0.5 - 1e-7; }
};

/// Vertices, line segments or triangles.
struct Primitives
{
  Id Count = 0;
  Id Caps = 0; // how many of them, at the end, close the surface
  Buffer Connectivity;
  Buffer Offsets;     // may be missing while all have one size; see AddOffsets
  Buffer SourceCells; // Id
};

/// The output of the kernels, in the layout that the host adopts without a copy.
struct Surface
{
  Surface() = default;

  /// Makes uninitialised room. `primitives` counts vertices, segments and triangles.
  Surface(const SurfaceOptions& options, Id points, const std::array<Id, 3>& primitives);

  SurfaceOptions Options;
  bool WideIds = false;
  bool IsLarge = false; // too large for the cache, and so written past it
  Id PointCount = 0;
  Buffer Points;    // xyz, float or double
  Buffer Normals;   // xyz, float
  Buffer Gradients; // xyz, float
  Buffer Values;    // double
  Buffer Crossings;
  Buffer RegionIds;                // Id; only as the last step but for MergeIntoPolygons
  std::array<Primitives, 3> Cells; // by the number of points in each, less one

  /// The samples at the last points, which only caps use. Values has the isovalue there too.
  std::vector<double> CapSamples;

  Id FirstCapPoint() const { return this->PointCount - Size(this->CapSamples); }

  Primitives& Triangles() { return this->Cells[2]; }
  const Primitives& Triangles() const { return this->Cells[2]; }

  Vec3 Point(Id point) const
  {
    return this->Options.DoublePoints ? Vec3::From(this->Points.As<double>() + 3 * point)
                                      : Vec3::From(this->Points.As<float>() + 3 * point);
  }

  void SetPoint(Id point, const Vec3& position)
  {
    this->Options.DoublePoints ? position.CopyTo(this->Points.As<double>() + 3 * point)
                               : position.CopyTo(this->Points.As<float>() + 3 * point);
  }

  /// Calls `visit(zero)` with a zero of the type of the ids.
  template <typename Visit>
  decltype(auto) WithIdType(Visit&& visit) const
  {
    return this->WideIds ? visit(std::int64_t{}) : visit(std::int32_t{});
  }

  Buffer AllocateIds(Id count) const
  {
    return this->WideIds ? Buffer::Of<std::int64_t>(count) : Buffer::Of<std::int32_t>(count);
  }
};

/// Gives Offsets to the primitives that lack them.
void AddOffsets(Surface& surface, Executor& executor);

/// Rounds the points to floats.
void NarrowPoints(Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
