// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchCutter_h
#define fastcontour_PatchCutter_h

#include "Core/Engine/Block.h"
#include "Core/View/Rays/CoarseLattice.h"
#include "Stream/PatchCodec.h"

namespace fastcontour
{

/// Cuts and encodes the patches of one array of one block, at every level.
class PatchCutter
{
public:
  /// The block is a 3D image or rectilinear grid. `colours` names one of its point arrays, or none.
  PatchCutter(const Block& block, const std::string& colours, Executor& executor);

  /// A surface's frame, and the names of its coarsest patches.
  std::vector<Patch> Outline(std::uint64_t surface, double value) const;

  /// Empty if there is no such patch. `block` must hold what it first did. Any thread may call it.
  ByteString Encode(const Block& block, const PatchKey& key, double value) const;

private:
  PatchFrame Frame;
  std::vector<CoarseLattice> Coarser; // from level 1 on
  std::vector<Span> CoarsestTiles;
  std::vector<Array> Colours; // each component
};

} // namespace fastcontour

#endif
