// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkStreamedIsosurfaceRepresentation_h
#define vtkStreamedIsosurfaceRepresentation_h

/**
 * @class vtkStreamedIsosurfaceRepresentation
 * @brief Draws a volume's isosurfaces from patches that are sent once and kept.
 *
 * The instance beside the data names and encodes patches, and the one that draws keeps them. They
 * are the same in builtin mode and when the server renders. No geometry goes through the view's
 * delivery: vtkSMStreamedIsosurfaceRepresentationProxy fetches it before each render.
 *
 * Z. Liu, "Scalable Isosurface Visualization", dissertation, Princeton University, 2008.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include "Stream/Patch.h"
#include "ViewCamera.h"

#include <vtkGeometryRepresentation.h>

#include <memory>

namespace fastcontour
{
class PatchClient;
class PatchServer;
} // namespace fastcontour

class VTKFASTCONTOURREMOTING_EXPORT vtkStreamedIsosurfaceRepresentation
  : public vtkGeometryRepresentation
{
public:
  static vtkStreamedIsosurfaceRepresentation* New();
  vtkTypeMacro(vtkStreamedIsosurfaceRepresentation, vtkGeometryRepresentation);

  ///@{
  /**
   * Set the array, its component and the isovalues to contour. SetContourArray has the arguments of
   * SetInputArrayToProcess.
   */
  void SetContourArray(int index, int port, int connection, int association, const char* name);
  void SetContourComponent(int component);
  void SetNumberOfContours(int count);
  void SetValue(int index, double value);
  ///@}

  /**
   * Sets the most MiB of patches to keep. Those in sight are kept in any case.
   */
  vtkSetClampMacro(PatchCacheSize, double, 0, 1e9);

  /**
   * Does nothing. The triangles are not cells of the input, so they can never be selected.
   */
  void SetPickable(int /*pickable*/) override {}

  int ProcessViewRequest(
    vtkInformationRequestKey* request, vtkInformation* inInfo, vtkInformation* outInfo) override;
  vtkDataObject* GetRenderedDataObject(int port) override;

#ifndef __VTK_WRAP__
  ///@{
  /**
   * These are called on the process that has the data. ListPatches returns the listing of what
   * `camera` sees; with `drawHere`, this process makes its own picture instead, and returns an
   * empty listing. EncodePatches returns the patches with some keys. See PatchServer.
   */
  std::vector<fastcontour::Patch> ListPatches(const fastcontour::ViewCamera& camera, bool drawHere);
  std::vector<fastcontour::Patch> EncodePatches(
    const std::vector<fastcontour::PatchKey>& keys, std::size_t bytes);
  ///@}

  ///@{
  /**
   * These are called on the process that draws. Show sets what the picture is to be. Refine fetches
   * at most `limit` of its patches, or all if that is 0, and updates the mapper. See PatchClient.
   */
  void Show(const std::vector<fastcontour::Patch>& listing);
  void Refine(std::size_t limit, const fastcontour::FetchPatches& fetch);
  ///@}

  const fastcontour::PatchClient& GetClient() const
  {
    return *this->Client;
  }
#endif

protected:
  vtkStreamedIsosurfaceRepresentation();
  ~vtkStreamedIsosurfaceRepresentation() override;

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

private:
  vtkStreamedIsosurfaceRepresentation(const vtkStreamedIsosurfaceRepresentation&) = delete;
  void operator=(const vtkStreamedIsosurfaceRepresentation&) = delete;

  /**
   * Gives Mapper the best patches that are held, or LODMapper if `isMoving`. It does nothing if
   * that mapper has them already.
   */
  void Lay(bool isMoving);

  std::unique_ptr<fastcontour::PatchServer> Server;
  std::unique_ptr<fastcontour::PatchClient> Client;
  ///@{
  /**
   * The patches that Mapper has for still frames, and that LODMapper has for a moving camera.
   */
  fastcontour::PatchLayout Still;
  fastcontour::PatchLayout Moving;
  ///@}
  bool IsLaidForMotion = false; // whether Moving has been brought up to date since the last Refine
  std::string ArrayName;        // the name of the contoured array
  double PatchCacheSize = 256;
};

#endif
