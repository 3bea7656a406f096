// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RayPropagation_h
#define fastcontour_RayPropagation_h

#include "Core/View/Rays/RayPacket.h"
#include "Core/View/Screen/Visible.h"

namespace fastcontour
{

struct RaySettings
{
  Id Budget = 0; // 0 for one ray a pixel
  Id PatchCells = 0;
  std::size_t CacheMiB = 0;
  bool Simplify = false;
  bool Coarsen = false; // see DetailLevels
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
  Visible Find(const ViewedVolume& volume, const RaySettings& settings, Executor& executor);

  std::size_t MemorySize() const { return this->Grown.MemorySize() + Bytes(this->Points); }

  Id RaysInLastCall = 0;

private:
  /// Whether the rays cast so far still count.
  bool Continues(const Scene& scene, const RaySettings& settings) const;

  void CastUpTo(Id budget, const ViewedVolume& volume, Executor& executor);

  /// One ray at each kept patch brings back most of the picture at once.
  void CastAtSeeds(const ViewedVolume& volume, Executor& executor);

  /// The hits in some windows of a view, in the order of their rays. `open` says which to cast.
  std::vector<RayHit> Cast(const ViewedVolume& volume, const View& view,
    const std::function<void(const Rect&, CoverageMask&)>& open,
    const std::function<Id(int, int)>& number, Executor& executor) const;

  void Take(const RayHit& hit, Id ray, const ViewedVolume& volume);
  Visible Collect(Id budget) const;

  RayPatches Grown;
  std::vector<double> Values;
  RaySettings Settings;
  std::optional<Scene> Seen; // its Grid is not used
  Id ViewNumber = 0;
  Id RaysCast = 0;
  std::vector<std::pair<Id, PixelPoint>> Points; // with their rays
};

} // namespace fastcontour

#endif
