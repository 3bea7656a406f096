// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_VolumeHeader_h
#define fastcontour_VolumeHeader_h

#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"

/**
 * @file
 * Learns where a file has its samples, from the header of a MetaImage or an NRRD. The libraries for
 * those formats do not tell, and read all the samples at once.
 */

namespace fastcontour
{

/// Says how the samples of an image lie in a file: without gaps, and with x running fastest.
struct VolumeLayout
{
  std::string DataPath; // in UTF-8
  Id Offset = 0;        // the bytes before the samples; or -1 if the samples end the file
  ScalarType Type{};
  int Components = 1;
  bool IsBigEndian = false;
  LatticeInput Geometry;
  std::string ArrayName = "ImageFile"; // as VTK's reader of the format has it
};

/// Returns the layout of a file: from its header if its suffix is .mha, .mhd, .nrrd or .nhdr, and
/// otherwise from `raw`. Throws InputError if that is not sound, or cannot be read in parts.
VolumeLayout ReadVolumeLayout(const std::string& path, const RawFileOptions& raw);

} // namespace fastcontour

#endif
