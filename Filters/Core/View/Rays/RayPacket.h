// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayPacket_h
#define fastcontour_RayPacket_h

#include "Core/View/Occlusion/FrontToBack.h"
#include "Core/View/Rays/RayPatches.h"

namespace fastcontour
{

struct RayHit : SurfaceCell
{
  Id Ray = 0;    // the first that hit the cell: x + CoverageMask::Edge * y, until it is numbered
  Site Near = 0; // for a speck, the point of the cell that lies nearest to that ray
  bool IsSubpixel = false;
};

/**
 * Casts the rays through a window's open pixels together: they go down the octree once, and each
 * cell's triangles are tested against 8 rays at a time. A ray ends at the first that it meets.
 */
class RayPacket : public FrontToBack
{
public:
  /// Hits are left out in the patches that `view` shows already. Specks are smaller than a pixel of
  /// the scene's camera.
  RayPacket(const ViewedVolume& volume, const View& window, const RayPatches& patches, Id view,
    bool simplify)
    : FrontToBack(volume, window, 0, false)
    , Known(patches)
    , ViewNumber(view)
    , FindsSubpixelCells(simplify)
  {
  }

  std::vector<RayHit> Hits; // one for each cell

private:
  void BeginTile() override;
  void Show(Range<Candidate> cells) override;

  /// Returns the first ray that meets the cell, or -1.
  int Intersect(const Candidate& cell, const Layer& layer, bool endsRays);
  void Record(int place, const Layer& layer, int ray);

  const RayPatches& Known;
  const Id ViewNumber;
  const bool FindsSubpixelCells;
  std::array<std::array<std::uint8_t, 16>, 3> Ranks{}; // of the tile's slabs, from the eye's on
};

} // namespace fastcontour

#endif
