// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchServer_h
#define fastcontour_PatchServer_h

#include "Stream/PatchCutter.h"

#include <vtkDataSet.h>
#include <vtkNew.h>
#include <vtkPatchContourFilter.h>

namespace fastcontour
{

/// Names and encodes the patches of one rank's piece of a volume.
class PatchServer
{
public:
  /// Null for none. The keys change when the volume does.
  void SetVolume(vtkDataSet* volume);
  vtkDataSet* GetVolume() const { return this->Volume; }

  /// For PatchClient::Show.
  std::vector<Patch> List();

  /**
   * In order, until this rank has its share of `bytes`, unless that is 0. It leaves out the keys of
   * other ranks.
   */
  std::vector<Patch> Encode(const std::vector<PatchKey>& keys, std::size_t bytes);

  vtkNew<vtkPatchContourFilter> Filter; // holds the array, the isovalues and the camera
  std::string Colours;                  // the name of a point array

private:
  /// Of all that a patch depends on but its isovalue.
  std::string NameSource();

  vtkSmartPointer<vtkDataSet> Volume;
  vtkMTimeType VolumeTime = 0;
  std::optional<PatchCutter> Cutter;
  std::string CutterName;
  std::map<std::uint64_t, double> Values; // of the surfaces last named
};

} // namespace fastcontour

#endif
