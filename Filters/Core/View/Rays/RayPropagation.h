// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayPropagation_h
#define fastcontour_RayPropagation_h

#include "Core/View/Rays/RayPacket.h"
#include "Core/View/Screen/Visible.h"

/**
 * @file
 * Declares the method that finds visible cells by casting rays and growing a patch of surface from
 * each hit. It can stop at a budget of rays, and carry on in a later update.
 */

namespace fastcontour
{

struct RaySettings
{
  Id Budget = 0;            // how many rays to cast in a view; 0 for one for each pixel
  Id PatchCells = 0;        // the most cells in a patch
  std::size_t CacheMiB = 0; // the most memory for the patches that are kept between calls
  bool Simplify = false;    // whether a subpixel cell gives a point in place of triangles
  bool Coarsen = false;     // whether to use coarser levels of detail: see DetailLevels
};

/**
 * Ray casting and propagation: Z. Liu, "Scalable Isosurface Visualization", dissertation,
 * Princeton University, 2008, chapters 2 and 3.
 *
 * Each ray's first hit is visible, and seeds a patch of limited size. Between calls it remembers
 * how far the rays of the current view have come, and the patches of the current isovalues.
 */
class RayPropagation
{
public:
  /**
   * Casts the rays that the budget allows and that have not yet been cast in this view. Returns the
   * cells of the patches, and the points, that the rays within the budget have hit.
   */
  Visible Find(const ViewedVolume& volume, const RaySettings& settings, Executor& executor);

  std::size_t MemorySize() const { return this->Patches.MemorySize() + Bytes(this->Points); }

  /// How many rays the last Find cast, not counting those aimed at kept patches.
  Id RaysInLastCall = 0;

private:
  /// Returns whether the rays cast so far still count, because the view and settings are alike.
  bool Continues(const Scene& scene, const RaySettings& settings) const;

  /// Casts the rays from number RaysCast up to `budget`, in RayGrid's order, and adds their hits.
  void CastUpTo(Id budget, const ViewedVolume& volume, Executor& executor);

  /**
   * Casts one ray at the seed of each kept patch, which brings back most of the picture at once
   * after a camera move. The hits count as those of ray 0, so they are within any budget.
   */
  void CastAtSeeds(const ViewedVolume& volume, Executor& executor);

  /**
   * Casts rays through the pixels of `view`, in parallel windows, and returns the hits in the order
   * of their rays. `open(window, mask)` must cover the pixels that get no ray, and `number(x, y)`
   * must return the number of a pixel's ray.
   */
  std::vector<RayHit> Cast(const ViewedVolume& volume, const View& view,
    const std::function<void(const Rect&, CoverageMask&)>& open,
    const std::function<Id(int, int)>& number, Executor& executor) const;

  /**
   * Marks the patch that `ray` has hit as shown in this view, and grows it first if need be. A hit
   * on a subpixel cell adds a point instead.
   */
  void AddHit(const RayHit& hit, Id ray, const ViewedVolume& volume);

  /// Returns the patches' cells and the points that rays numbered below `budget` hit in this view.
  Visible Collect(Id budget) const;

  RayPatches Patches;
  std::vector<double> Values; // the isovalues that the patches belong to
  RaySettings Settings;
  std::optional<Scene> LastScene;                // the current view; its Grid is not used
  Id ViewNumber = 0;                             // grows by one whenever the rays start again
  Id RaysCast = 0;                               // so far in the current view
  std::vector<std::pair<Id, PixelPoint>> Points; // each with the number of its ray
};

} // namespace fastcontour

#endif
