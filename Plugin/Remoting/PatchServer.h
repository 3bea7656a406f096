// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchServer_h
#define fastcontour_PatchServer_h

#include "Stream/PatchCutter.h"

#include <vtkDataSet.h>
#include <vtkNew.h>
#include <vtkPatchContourFilter.h>

namespace fastcontour
{

/**
 * The server's side of Streamed Isosurface. It lists the patches that a camera sees in one rank's
 * piece of a volume, and encodes those that a client asks for. Set the volume, Filter and Colours,
 * and then call List before Encode.
 */
class PatchServer
{
public:
  /// Sets the volume, or none if it is null. A new or modified volume gives new keys.
  void SetVolume(vtkDataSet* volume);

  vtkDataSet* GetVolume() const { return this->Volume; }

  /**
   * Returns the listing that PatchClient::Show takes: each surface's frame and the keys of its
   * coarsest patches, and then the keys of the visible patches of level 0.
   */
  std::vector<Patch> List();

  /**
   * Encodes the patches with these keys, in order, and leaves out those of other ranks. It stops
   * once it has passed this rank's share of `bytes`, unless `bytes` is 0.
   */
  std::vector<Patch> Encode(const std::vector<PatchKey>& keys, std::size_t bytes);

  vtkNew<vtkPatchContourFilter> Filter; // holds the array, the isovalues and the camera
  std::string Colours;                  // names the point array that travels with the patches

private:
  /// Returns a string that identifies all that a surface depends on, apart from its isovalue.
  std::string NameSource();

  vtkSmartPointer<vtkDataSet> Volume;
  vtkMTimeType VolumeTime = 0;
  std::optional<PatchCutter> Cutter;
  std::string CutterName;                 // what NameSource returned when Cutter was made
  std::map<std::uint64_t, double> Values; // the isovalues last listed, by PatchKey::Surface
};

} // namespace fastcontour

#endif
