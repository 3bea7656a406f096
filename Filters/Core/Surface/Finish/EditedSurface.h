// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_EditedSurface_h
#define fastcontour_EditedSurface_h

#include "Core/Base/Hash.h"
#include "Core/Surface/Surface.h"

#include <numeric>

/**
 * @file
 * Defines the form in which a surface is smoothed, simplified and made manifold. It has the
 * geometry alone, and remembers where each point and primitive is to take its other arrays from.
 */

namespace fastcontour
{

/// Names a point, a primitive or a corner of an EditedSurface.
using SmallId = std::uint32_t;

/// The geometry of a surface while it is edited.
struct EditedSurface
{
  /// Copies the geometry of `surface`, which must have no polygons. Throws InputError if it is too
  /// large for a SmallId.
  EditedSurface(const Surface& surface, Executor& executor);

  Id CellCount(int kind) const { return Size(this->CellSources[kind]); }

  /// Returns the kind of primitive that has the most points, among those that the surface has.
  int LargestKind() const { return this->CellCount(2) > 0 ? 2 : 1; }

  bool IsCap(int kind, Id cell) const
  {
    return this->CapMarks && this->CapMarks[this->CellSources[kind][cell]] != 0;
  }

  /// Returns the number of the label that a point belongs to, or 0 for an isosurface.
  SmallId LabelOf(Id point) const
  {
    return this->Labels ? static_cast<SmallId>(this->Labels[this->PointSources[point]]) : 0;
  }

  /// Returns twice the area of a triangle, times its normal.
  Vec3 AreaVector(Id triangle) const
  {
    const SmallId* ids = &this->Corners[2][3 * triangle];
    const Vec3& first = this->Points[ids[0]];
    return Cross(this->Points[ids[1]] - first, this->Points[ids[2]] - first);
  }

  /// Adds a point at `position` that has the arrays of the point `like`, and returns its id.
  SmallId AddPoint(Vec3 position, SmallId like);

  /// Removes the points that no primitive uses. The others stay in order.
  void DropUnusedPoints(Executor& executor);

  /// Puts the points, and the primitives of each kind, in the order of their labels.
  void SortByLabel();

  std::vector<Vec3> Points;
  std::vector<SmallId> PointSources; // for each point, one of the original's

  ///@{
  /// These have an element for vertices, for segments and for triangles.
  std::array<std::vector<SmallId>, 3> Corners;     // the points of each primitive in turn
  std::array<std::vector<SmallId>, 3> CellSources; // counted through all the original's primitives
  ///@}

  bool IsRearranged = false;              // whether more has changed than the points' positions
  const std::uint8_t* CapMarks = nullptr; // of the original's primitives; null if it has no caps
  const double* Labels = nullptr;    // the label's number at each of the original's points, or null
  const float* RimNormals = nullptr; // the original's, if the points on open rims are to keep them
  std::uint64_t JoinGroup = 0;       // the parts of one surface have the same
};

///@{
/// Returns the corner that follows `corner` round its triangle, or the one before it.
constexpr SmallId NextCorner(SmallId corner)
{
  return corner % 3 == 2 ? corner - 2 : corner + 1;
}
constexpr SmallId PreviousCorner(SmallId corner)
{
  return corner % 3 == 0 ? corner + 2 : corner - 1;
}
///@}

/// Lists the corners that lie at each point, in ascending order.
class PointCorners
{
public:
  /// `points` has the point at each corner, which is below `count`.
  PointCorners(const std::vector<SmallId>& points, Id count, Executor& executor);

  /// Lists the corners of one kind of primitive.
  PointCorners(const EditedSurface& surface, int kind, Executor& executor)
    : PointCorners(surface.Corners[kind], Size(surface.Points), executor)
  {
  }

  Range<const SmallId> operator[](Id point) const
  {
    const SmallId* all = this->All.As<SmallId>();
    return { all + this->Starts[point], all + this->Starts[point + 1] };
  }

  std::vector<SmallId> Starts; // in All, for each point and then the end
  Buffer All;
};

/// Returns whether a point lies on an open edge, from its `corners` among the triangles `ids`.
inline bool IsOnRim(const std::vector<SmallId>& ids, Range<const SmallId> corners)
{
  std::uint64_t sum = 0; // where the triangles close round it, each neighbour comes and goes once
  for (const SmallId corner : corners)
  {
    sum += HashNumber(ids[NextCorner(corner)]) - HashNumber(ids[PreviousCorner(corner)]);
  }
  return sum != 0;
}

/// Returns the numbers from 0 up to `count`, in the order of `keyOf`, which must be below `keys`.
/// Those with one key stay in order.
template <typename KeyOf>
std::vector<SmallId> OrderByKey(Id count, Id keys, KeyOf&& keyOf)
{
  std::vector<SmallId> next(keys + 1);
  for (Id i = 0; i < count; ++i)
  {
    ++next[keyOf(i) + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<SmallId> order(count);
  for (Id i = 0; i < count; ++i)
  {
    order[next[keyOf(i)]++] = static_cast<SmallId>(i);
  }
  return order;
}

/// Calls `work(i, executor)` for each of some items that have these numbers of points or
/// primitives. Small ones run side by side, and large ones in turn on all threads.
void ForEachBySize(
  const std::vector<Id>& sizes, Executor& executor, const std::function<void(Id, Executor&)>& work);

/// Calls ForEachBySize for some surfaces.
void ForEachSurface(const std::vector<EditedSurface>& surfaces, Executor& executor,
  const std::function<void(Id, Executor&)>& work);

} // namespace fastcontour

#endif
