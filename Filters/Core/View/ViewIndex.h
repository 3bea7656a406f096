// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ViewIndex_h
#define fastcontour_ViewIndex_h

#include "Core/View/Occlusion/GroupCulling.h"
#include "Core/View/Rays/DetailLevels.h"

/**
 * @file
 * Declares the index of View Dependent Contour, and its options. This is the engine's way into the
 * View folder: it chooses a method for a block, and returns the cells that a camera sees.
 */

namespace fastcontour
{

/**
 * How to find the visible cells of a 3D image or rectilinear grid. See FindUnoccluded for Sage and
 * Wise, and the class RayPropagation for the third.
 */
enum class ViewMethod
{
  Sage,
  Wise,
  RayPropagation
};

/// The settings of View Dependent Contour, apart from its camera and isovalues.
struct ViewOptions
{
  ViewMethod Method = ViewMethod::Sage;
  bool KeepHiddenLayers = false; // whether the user asks for surface that other surface hides
  bool SeeThrough = false;       // whether the surface is drawn so that hidden layers show
  bool KeepBounds = false;       // see AddBoundingGroups
  RaySettings Rays; // for ray propagation, except that Simplify applies to every method

  /// Returns whether hidden surface is kept, so that cells are culled by the frustum alone.
  bool KeepsHidden() const { return this->KeepHiddenLayers || this->SeeThrough; }
};

/// All that ViewIndex::SelectVisible needs to know about one update.
struct ViewQuery : ViewOptions
{
  View Camera;                           // in the block's world coordinates
  std::vector<double> Values;            // the isovalues
  const CaseTable* VoxelCases = nullptr; // see OutlineCells

  /// Contours some cuts, to points and triangles alone. See CullGroups and AddBoundingGroups.
  std::function<Surface(const std::vector<Cut>&)> ExtractTriangles;
};

/**
 * Selects the cells of one block that a camera sees. It keeps an octree for a 3D image or
 * rectilinear grid, and a span-space index of whole groups for any other block.
 */
class ViewIndex : public Index
{
public:
  /// Builds the index from `spans`, which are Bricks::CuttableSpans of the grid's whole groups.
  ViewIndex(const Grid& grid, std::vector<Span> spans, Executor& executor);

  /// Selects the cells of the whole surface at `value`, as when there is no camera.
  Selection Select(const Grid& grid, double value, Executor& executor) override;

  /// Returns what the query's camera sees at each isovalue, with the bounding groups if asked.
  Visible SelectVisible(const Grid& grid, const ViewQuery& query, Executor& executor);

  void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const override;
  std::size_t MemorySize() const override;

  /// How many rays the last SelectVisible cast. It is 0 unless that used ray propagation.
  Id RaysInLastCall = 0;

private:
  /// Finds the visible cells by whichever method suits the grid and the query.
  Visible Cull(const Grid& grid, const ViewQuery& query, Executor& executor);

  /// Returns the span-space index of groups. A block that has an octree builds it on first use.
  GroupIndex& RequireGroups(const Grid& grid, Executor& executor);

  std::optional<Octree> Tree;
  std::optional<GroupIndex> Groups;
  DetailLevels Rays; // what ray propagation keeps from one update to the next
};

} // namespace fastcontour

#endif
