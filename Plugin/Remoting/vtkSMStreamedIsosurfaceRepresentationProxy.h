// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMStreamedIsosurfaceRepresentationProxy_h
#define vtkSMStreamedIsosurfaceRepresentationProxy_h

/**
 * @class vtkSMStreamedIsosurfaceRepresentationProxy
 * @brief Fetches the patches of a Streamed Isosurface before each still render.
 *
 * This is the client's proxy for vtkStreamedIsosurfaceRepresentation. It asks the server which
 * patches the camera sees, and then for those that the client lacks. In the GUI it fetches them in
 * steps, and renders again until all have arrived.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include "Refinement.h"
#include "Stream/LinkMeter.h"
#include "Stream/Patch.h"
#include "ViewCamera.h"
#include "ViewWatcher.h"

#include <vtkSMRepresentationProxy.h>

#include <optional>

class vtkStreamedIsosurfaceRepresentation;

class VTKFASTCONTOURREMOTING_EXPORT vtkSMStreamedIsosurfaceRepresentationProxy
  : public vtkSMRepresentationProxy
{
public:
  static vtkSMStreamedIsosurfaceRepresentationProxy* New();
  vtkTypeMacro(vtkSMStreamedIsosurfaceRepresentationProxy, vtkSMRepresentationProxy);

  void ViewUpdated(vtkSMProxy* view) override;

protected:
  vtkSMStreamedIsosurfaceRepresentationProxy();
  ~vtkSMStreamedIsosurfaceRepresentationProxy() override = default;

  void CreateVTKObjects() override;

private:
  vtkSMStreamedIsosurfaceRepresentationProxy(
    const vtkSMStreamedIsosurfaceRepresentationProxy&) = delete;
  void operator=(const vtkSMStreamedIsosurfaceRepresentationProxy&) = delete;

  /**
   * Hides this proxy's properties from Python's tracer unless Streamed Isosurface is chosen. Every
   * image's display has them, and a Python state file that set them would need the plugin.
   */
  void TraceOnlyIfChosen();

  /// If Streamed Isosurface is chosen, gives it a default array and isovalue where it has none.
  void StartIfChosen();

  /// Returns whether the display's Representation is Streamed Isosurface.
  bool IsChosen();

  /**
   * Takes Streamed Isosurface off the display's list of representations if the data cannot be one
   * 3D image or rectilinear grid, and puts it back otherwise.
   */
  void OfferOnlyIfFit();

  /**
   * Called before any view renders. For a still render of this representation's view, it brings the
   * picture up to date on whichever side draws, and schedules another render if patches remain.
   */
  void OnRender(vtkSMRenderViewProxy* view, bool interactive);

  /**
   * Returns the server's listing of the patches that `camera` sees. With `serverDraws`, the server
   * makes its own picture of them instead, and the listing is empty.
   */
  std::vector<fastcontour::Patch> List(const fastcontour::ViewCamera& camera, bool serverDraws);

  /// Brings one step of the picture, or all of it, to the client's representation, `local`.
  void Fetch(vtkStreamedIsosurfaceRepresentation* local, vtkSMRenderViewProxy* view);

  fastcontour::ViewWatcher Views;
  fastcontour::Refinement Steps;
  fastcontour::LinkMeter Link;
  vtkWeakPointer<vtkSMProperty> Choice;          // the display's Representation
  std::optional<fastcontour::ViewCamera> Listed; // the camera of the picture that is being refined
};

#endif
