// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchCodec_h
#define fastcontour_PatchCodec_h

#include "Stream/PatchFrame.h"
#include "Stream/TilePatch.h"

namespace fastcontour
{

/// The triangles of one patch.
struct PatchMesh
{
  std::vector<float> Points;
  std::vector<float> Normals;
  std::vector<double> Colours;
  std::vector<std::uint16_t> Corners;
  std::vector<std::uint16_t> Places; // of each triangle's cell
};

/**
 * The signs of a tile's samples, and then for each point a fraction, a normal and its `colours`.
 *
 * A point keeps its edge and moves along it by at most 1/512 of a cell, to a place that does not
 * depend on the patch, so neighbours meet exactly. A normal turns by less than one degree, and a
 * colour moves by at most 1/8,000 of its range in the patch.
 */
ByteString EncodePatch(const TilePatch& patch, const std::vector<double>& colours,
  const PatchFrame& frame, const PatchKey& key);

/// Throws DamagedBytes.
PatchMesh DecodePatch(const ByteString& bytes, const PatchFrame& frame, const PatchKey& key);

} // namespace fastcontour

#endif
