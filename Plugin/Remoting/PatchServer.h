// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchServer_h
#define fastcontour_PatchServer_h

#include "Stream/Patch.h"

#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPatchContourFilter.h>

#include <map>

namespace fastcontour
{

/// Names and encodes the patches of one rank's piece of a volume.
class PatchServer
{
public:
  /// Null for none. The keys change when the image does.
  void SetImage(vtkImageData* image);
  vtkImageData* GetImage() const { return this->Image; }

  /// Holds the array, the isovalues and the camera.
  vtkPatchContourFilter* Filter() { return this->Levels[0]; }

  std::vector<PatchKey> Visible();

  /// Leaves out the keys of other ranks.
  std::vector<Patch> Encode(const std::vector<PatchKey>& keys);

private:
  std::uint64_t NameSurface(double value);
  vtkImageData* ImageOf(int level);

  vtkSmartPointer<vtkImageData> Image;
  vtkMTimeType ImageTime = 0;
  std::array<vtkNew<vtkPatchContourFilter>, CoarsestLevel + 1> Levels;
  std::map<std::uint64_t, double> Values; // of the surfaces last named
};

} // namespace fastcontour

#endif
