// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchCutter_h
#define fastcontour_PatchCutter_h

#include "Core/Engine/Block.h"
#include "Core/View/Rays/CoarseLattice.h"
#include "Stream/PatchCodec.h"

namespace fastcontour
{

/**
 * Cuts and encodes, on the server, the patches of one array of one block, at any level and
 * isovalue. It keeps the subsampled lattices of the coarse levels, but no patches.
 */
class PatchCutter
{
public:
  /**
   * The block must be a 3D image or rectilinear grid. `colours` names the point array whose values
   * travel with the patches. If it is empty or names no suitable array, none travel.
   */
  PatchCutter(const Block& block, const std::string& colours, Executor& executor);

  /**
   * Returns the start of the listing for the surface at `value`: its encoded PatchFrame, and then
   * the keys of its coarsest patches, with no bytes. `surface` becomes their PatchKey::Surface.
   */
  std::vector<Patch> Outline(std::uint64_t surface, double value) const;

  /**
   * Cuts the patch `key` at `value` and returns its bytes, or none if the key names no tile.
   * `block` must hold the same data as the constructor's did. Any thread may call this.
   */
  ByteString Encode(const Block& block, const PatchKey& key, double value) const;

private:
  PatchFrame Frame;
  std::vector<CoarseLattice> Coarser; // the samples of level 1 and above
  std::vector<Span> CoarsestTiles;    // the ranges of the coarsest level's tiles that can be cut
  std::vector<Array> Colours;         // for each component, the array to read it from
};

} // namespace fastcontour

#endif
