// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ViewIndex_h
#define fastcontour_ViewIndex_h

#include "Core/View/Occlusion/GroupCulling.h"
#include "Core/View/Rays/DetailLevels.h"

namespace fastcontour
{

enum class ViewMethod
{
  Sage,
  Wise,
  RayPropagation
};

struct ViewOptions
{
  ViewMethod Method = ViewMethod::Sage;
  bool KeepHiddenLayers = false;
  bool SeeThrough = false; // whether the surface is drawn so that hidden layers show
  bool KeepBounds = false; // see AddBoundingGroups
  RaySettings Rays;        // its Simplify holds for every method

  /// Whether to cull by the frustum alone.
  bool KeepsHidden() const { return this->KeepHiddenLayers || this->SeeThrough; }
};

struct ViewQuery : ViewOptions
{
  View Camera;
  std::vector<double> Values;
  const CaseTable* VoxelCases = nullptr;
  std::function<Surface(const std::vector<Cut>&)> ExtractTriangles; // see CullGroups
};

/// An octree for 3D images and rectilinear grids, and span space for all else.
class ViewIndex : public Index
{
public:
  /// `spans` are the CuttableSpans of whole groups.
  ViewIndex(const Grid& grid, std::vector<Span> spans, Executor& executor);

  /// The whole surface.
  Selection Select(const Grid& grid, double value, Executor& executor) override;

  Visible SelectVisible(const Grid& grid, const ViewQuery& query, Executor& executor);

  void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const override;
  std::size_t MemorySize() const override;

  Id RaysInLastCall = 0;

private:
  Visible Cull(const Grid& grid, const ViewQuery& query, Executor& executor);

  /// Built on first use, where there is an octree.
  GroupIndex& RequireGroups(const Grid& grid, Executor& executor);

  std::optional<Octree> Tree;
  std::optional<GroupIndex> Groups;
  DetailLevels Rays;
};

} // namespace fastcontour

#endif
