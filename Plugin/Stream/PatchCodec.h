// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchCodec_h
#define fastcontour_PatchCodec_h

#include "Stream/Patch.h"

namespace fastcontour
{

/// The triangles in one tile of an image, before they travel.
struct PatchMesh
{
  std::array<double, 12> ToWorld{}; // from sample indices, row by row
  double Value = 0;
  std::vector<std::array<double, 3>> Points; // in sample indices, each on an edge of the image
  std::vector<std::array<float, 3>> Normals;
  std::vector<std::uint32_t> Corners;
};

/// Triangles to draw.
struct Picture
{
  std::vector<float> Points;
  std::vector<float> Normals;
  std::vector<double> Values;
  std::vector<std::int64_t> Corners;
};

/**
 * A point keeps its edge and moves along it by at most 1/512 of a cell, to a place that does not
 * depend on the patch, so neighbours meet exactly. A normal turns by less than one degree.
 */
ByteString EncodePatch(PatchMesh mesh);

/// Adds the patch to the picture; or throws DamagedBytes, and adds nothing.
void DecodePatch(const ByteString& bytes, Picture& picture);

} // namespace fastcontour

#endif
