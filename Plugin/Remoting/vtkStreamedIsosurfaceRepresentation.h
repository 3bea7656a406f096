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
   * What to contour. The first method has the arguments of SetInputArrayToProcess.
   */
  void SetContourArray(int index, int port, int connection, int association, const char* name);
  void SetContourComponent(int component);
  void SetNumberOfContours(int count);
  void SetValue(int index, double value);
  ///@}

  /**
   * The most MiB of patches to keep. Those in sight are kept in any case.
   */
  vtkSetClampMacro(PatchCacheSize, double, 0, 1e9);

  /**
   * The triangles are no cells of the input, so they are never selected.
   */
  void SetPickable(int /*pickable*/) override {}

  int ProcessViewRequest(
    vtkInformationRequestKey* request, vtkInformation* inInfo, vtkInformation* outInfo) override;
  vtkDataObject* GetRenderedDataObject(int port) override;

#ifndef __VTK_WRAP__
  ///@{
  /**
   * Beside the data. With `drawHere`, this process makes its own picture and names nothing.
   */
  std::vector<fastcontour::Patch> ListPatches(const fastcontour::ViewCamera& camera, bool drawHere);
  std::vector<fastcontour::Patch> EncodePatches(
    const std::vector<fastcontour::PatchKey>& keys, std::size_t bytes);
  ///@}

  ///@{
  /**
   * Where it is drawn: sets the picture, and takes one step towards it. See PatchClient.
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

  void Lay(bool isMoving);

  std::unique_ptr<fastcontour::PatchServer> Server;
  std::unique_ptr<fastcontour::PatchClient> Client;
  ///@{
  /**
   * What Mapper has for still frames, and LODMapper for those in motion.
   */
  fastcontour::PatchLayout Still;
  fastcontour::PatchLayout Moving;
  ///@}
  bool IsLaidForMotion = false;
  std::string ArrayName;
  double PatchCacheSize = 256;
};

#endif
