// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayPacket_h
#define fastcontour_RayPacket_h

#include "Core/View/Occlusion/FrontToBack.h"
#include "Core/View/Rays/RayPatches.h"

/**
 * @file
 * Casts many rays through a lattice at once, to find the cell in which each first meets the
 * surface. A ray is an open pixel of a coverage mask, and ends when that pixel is covered.
 */

namespace fastcontour
{

/// A cell in which a ray met the surface.
struct RayHit : SurfaceCell
{
  /**
   * The first ray that hit the cell. RayPacket gives its pixel, as x + CoverageMask::Edge * y, and
   * RayPropagation then replaces that with the ray's number.
   */
  Id Ray = 0;

  Site Near = 0; // for a subpixel cell, the site of its point that lies nearest to that ray
  bool IsSubpixel = false;
};

/**
 * Casts the rays through a window's open pixels together: they go down the octree once, and each
 * cell's triangles are tested against 8 rays at a time. A ray ends at the first triangle that it
 * meets. Cover the unwanted rays in Mask, call Walk, and read Hits.
 */
class RayPacket : public FrontToBack
{
public:
  /**
   * Hits are left out if they lie in one of `patches` that has been hit already in the view
   * numbered `view`. With `simplify`, every hit on a subpixel cell is kept and marked. That is a
   * cell smaller than a pixel of the scene's camera, whatever the spacing of the rays.
   */
  RayPacket(const ViewedVolume& volume, const View& window, const RayPatches& patches, Id view,
    bool simplify)
    : FrontToBack(volume, window, 0, false)
    , Patches(patches)
    , ViewNumber(view)
    , FindsSubpixelCells(simplify)
  {
  }

  std::vector<RayHit> Hits; // at most one for each cell and isovalue

private:
  void BeginTile() override;
  void OnVisibleCells(Range<Candidate> cells) override;

  /**
   * Returns the pixel of the first open ray that meets the cut's surface in a cell, or -1. With
   * `endsRays`, all the rays that meet it end there, unless the cell is a non-occluder.
   */
  int Intersect(const Candidate& cell, const TileCut& cut, bool endsRays);

  /// Adds a hit by the ray at pixel `ray` to Hits, unless its patch is shown already.
  void Record(int place, const TileCut& cut, int ray);

  const RayPatches& Patches;
  const Id ViewNumber;
  const bool FindsSubpixelCells;

  /**
   * For each axis, how many cells each slab of the current tile lies from the slab nearest to the
   * eye. A cell's three entries add up to its distance, by which cells are put in order.
   */
  std::array<std::array<std::uint8_t, 16>, 3> SlabDistances{};
};

} // namespace fastcontour

#endif
