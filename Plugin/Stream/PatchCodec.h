// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchCodec_h
#define fastcontour_PatchCodec_h

#include "Stream/PatchFrame.h"
#include "Stream/TilePatch.h"

/**
 * @file
 * Compresses one patch on the server, and turns the bytes into triangles on the client. Both ends
 * must have the patch's key and its surface's PatchFrame, which the bytes do not repeat.
 */

namespace fastcontour
{

/// The triangles of one decoded patch.
struct PatchMesh
{
  std::vector<float> Points; // x, y and z of each point
  std::vector<float> Normals;
  std::vector<double> Colours;        // PatchFrame::Components values for each point
  std::vector<std::uint16_t> Corners; // three point ids for each triangle
  std::vector<std::uint16_t> Places;  // the place of each triangle's cell in the tile
};

/**
 * Returns a patch's bytes. They hold the signs of the tile's samples, and for each point a fraction
 * along its edge, a normal and its `colours`, of which there are `frame.Components` for each.
 *
 * A point keeps its edge and moves along it by at most 1/512 of a cell, to a position that does not
 * depend on the patch, so neighbours meet exactly. A normal turns by less than one degree, and a
 * colour moves by at most 1/8,000 of its range in the patch.
 */
ByteString EncodePatch(const TilePatch& patch, const std::vector<double>& colours,
  const PatchFrame& frame, const PatchKey& key);

/**
 * Returns the triangles of an encoded patch. Throws DamagedBytes if the bytes fail their checksum,
 * or if the key names no tile of the frame.
 */
PatchMesh DecodePatch(const ByteString& bytes, const PatchFrame& frame, const PatchKey& key);

} // namespace fastcontour

#endif
