// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Simplification.h"

#include "Core/Surface/Finish/EdgeCollapse.h"
#include "Core/Surface/Finish/SpatialOrder.h"

namespace fastcontour
{
namespace
{

/// A surface or a label keeps about this many triangles, however small it is.
constexpr Id FewestTriangles = 24;

/// A patch has about this many triangles.
constexpr Id PatchSize = 8192;

/// meshoptimizer leaves this many times the triangles that are wanted, for CollapseEdges. With
/// fewer the error grows, and with more only the time does.
constexpr double Surplus = 2.25;

TrianglePatch JoinPatches(std::vector<TrianglePatch> patches)
{
  std::vector<std::vector<SmallId>> corners;
  std::vector<std::vector<SmallId>> sources;
  double error = 0;
  for (TrianglePatch& patch : patches)
  {
    corners.push_back(std::move(patch.Corners));
    sources.push_back(std::move(patch.Sources));
    error = std::max(error, patch.Error);
  }
  return { Concatenate(std::move(corners)), Concatenate(std::move(sources)), error };
}

/// Cuts `whole` into patches, in places that depend on `turn`, and calls SimplifyPatch for each.
/// It leaves `whole` as it is if nothing would be left.
void SimplifyPatches(
  const EditedSurface& surface, TrianglePatch& whole, double target, int turn, Executor& executor)
{
  const Id count = whole.Count();
  std::vector<TrianglePatch> patches(std::max<Id>(count / PatchSize, 1));
  std::vector<SmallId> order(patches.size() == 1 ? count : 0);
  std::iota(order.begin(), order.end(), 0);
  if (patches.size() > 1)
  {
    order = OrderInSpace(surface.Points, whole.Corners, 3, turn, executor);
  }
  const auto startOf = [&](Id i) { return order.data() + i * count / Size(patches); };
  executor.For(Size(patches),
    [&, keep = target / static_cast<double>(count)](Id i) {
      patches[i] = SimplifyPatch(surface, whole, { startOf(i), startOf(i + 1) }, keep);
    });
  if (TrianglePatch joined = JoinPatches(std::move(patches)); joined.Count() > 0)
  {
    joined.Error += whole.Error;
    whole = std::move(joined);
  }
}

/// Leaves about the share `keep` of the triangles of one surface or label.
void SimplifyWhole(EditedSurface& surface, TrianglePatch& whole, double keep, Executor& executor)
{
  const double target =
    std::max<double>(keep * static_cast<double>(whole.Count()), FewestTriangles);
  const auto exceeds = [&](double factor)
  { return static_cast<double>(whole.Count()) > factor * target; };
  const double coarse =
    std::min(Surplus * target, (static_cast<double>(whole.Count()) + target) / 2);
  if (exceeds(1))
  {
    SimplifyPatches(surface, whole, coarse, 0, executor);
  }
  // The patches' rims are still fine, and at a great reduction are most of what is left.
  for (int turn = 1; turn < 3 && exceeds(2 * Surplus); ++turn)
  {
    SimplifyPatches(surface, whole, coarse, turn, executor);
  }
  CollapseEdges(surface, whole, target, executor);

  // What stands in the way now is topology, or the outlines of caps.
  for (int turn = 0; turn < 3 && exceeds(1.02) && whole.Count() > 2 * FewestTriangles; ++turn)
  {
    SimplifyPatches(surface, whole, target, turn, executor);
  }
}

/// Takes the triangles from a surface, and returns those of each label, or all of an isosurface.
std::vector<TrianglePatch> SplitByLabel(EditedSurface& surface)
{
  std::vector<SmallId> corners = std::move(surface.Corners[2]);
  std::vector<TrianglePatch> patches;
  if (!surface.Labels)
  {
    patches.push_back({ std::move(corners), std::move(surface.CellSources[2]) });
    return patches;
  }
  for (Id triangle = 0; triangle < surface.CellCount(2); ++triangle)
  {
    const SmallId* ids = &corners[3 * triangle];
    patches.resize(std::max<std::size_t>(patches.size(), surface.LabelOf(*ids) + 1));
    TrianglePatch& patch = patches[surface.LabelOf(*ids)];
    patch.Corners.insert(patch.Corners.end(), ids, ids + 3);
    patch.Sources.push_back(surface.CellSources[2][triangle]);
  }
  return patches;
}

} // namespace

double Simplify(EditedSurface& surface, double reduction, Executor& executor)
{
  std::vector<TrianglePatch> patches = SplitByLabel(surface);
  std::vector<Id> sizes(patches.size());
  std::transform(patches.begin(), patches.end(), sizes.begin(), std::mem_fn(&TrianglePatch::Count));
  ForEachBySize(sizes, executor,
    [&](Id i, Executor& threads) { SimplifyWhole(surface, patches[i], 1 - reduction, threads); });
  TrianglePatch whole = JoinPatches(std::move(patches));
  surface.Corners[2] = std::move(whole.Corners);
  surface.CellSources[2] = std::move(whole.Sources);
  surface.IsRearranged = true;
  surface.DropUnusedPoints(executor);
  return whole.Error;
}

} // namespace fastcontour
