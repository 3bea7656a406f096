// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Surface_h
#define fastcontour_Surface_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"
#include "Core/Base/Vec3.h"

#include <limits>

/**
 * @file
 * Defines Surface, the points and primitives that the kernels produce and the later steps work on.
 */

namespace fastcontour
{

/// Chooses the precision of a Surface, and which of its optional arrays it carries.
struct SurfaceOptions
{
  bool DoublePoints = false;
  bool Normals = false;
  bool Gradients = false;
  bool Values = false;
  bool Crossings = false;
  bool SourceCells = false;
  bool Offsets = false; // a kernel may write them, if that costs it less than AddOffsets would

  /// Ids are 32 bits wide, unless a point id or an offset might exceed this limit.
  Id NarrowIdLimit = std::numeric_limits<std::int32_t>::max();
};

/// Says where a point of the surface came from: it lies the fraction T of the way from the input's
/// point From to its point To. At a tie, From and To are the same.
struct Crossing
{
  Id From;
  Id To;
  double T;

  /// Returns the id of the end that the point lies nearer to.
  Id Nearest() const { return this->T < 0.5 ? this->From : this->To; }

  /// Returns whether the point lies at an end of its edge, but for rounding. Beside a fill value,
  /// that is so for the points on all the edges of a sample.
  bool IsAtSample() const { return std::abs(this->T - 0.5) > 0.5 - 1e-7; }
};

/// Holds a surface's primitives of one kind: its vertices, its line segments or its triangles.
struct Primitives
{
  Id Count = 0;
  Id Caps = 0; // how many of them, at the end, close the surface
  Buffer Connectivity;
  Buffer Offsets;     // may be missing while all have one size; see AddOffsets
  Buffer SourceCells; // for each primitive, the Id of the input cell that it came from
};

/// Holds the output of a kernel, in a layout that the host can take over without a copy. An array
/// that Options does not ask for is an empty Buffer.
struct Surface
{
  Surface() = default;

  /// Allocates the arrays, all but Offsets and RegionIds, and leaves them uninitialised.
  /// `primitives` gives the numbers of vertices, segments and triangles.
  Surface(const SurfaceOptions& options, Id points, const std::array<Id, 3>& primitives);

  SurfaceOptions Options;
  bool WideIds = false; // whether Connectivity and Offsets have 64 bits, and not 32
  bool IsLarge = false; // too large for the CPU's cache, and so written with streaming stores
  Id PointCount = 0;
  Buffer Points;    // xyz, float or double
  Buffer Normals;   // xyz, float
  Buffer Gradients; // xyz, float
  Buffer Values;    // the isovalue at each point, as a double
  Buffer Crossings; // a Crossing for each point

  /// The region of each point, as an Id. No step but MergeIntoPolygons may follow once it is set.
  Buffer RegionIds;

  /// The vertices, segments and triangles. The index is the number of points in each, less one.
  std::array<Primitives, 3> Cells;

  /// The input's value at each point that only caps use. Those points come last. Values holds the
  /// isovalue for them, as for all other points.
  std::vector<double> CapSamples;

  /// Returns the id of the first point that only caps use, or PointCount if there is none.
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

  /// Calls `visit(zero)` with a zero of the surface's id type, and returns its result.
  template <typename Visit>
  decltype(auto) WithIdType(Visit&& visit) const
  {
    return this->WideIds ? visit(std::int64_t{}) : visit(std::int32_t{});
  }

  /// Returns an uninitialised buffer for `count` ids of the surface's id type.
  Buffer AllocateIds(Id count) const
  {
    return this->WideIds ? Buffer::Of<std::int64_t>(count) : Buffer::Of<std::int32_t>(count);
  }
};

/// Writes the Offsets of each kind of primitive that does not have them yet.
void AddOffsets(Surface& surface, Executor& executor);

/// Converts the surface's points, which must be doubles, to floats.
void NarrowPoints(Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
