// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMStreamedIsosurfaceRepresentationProxy_h
#define vtkSMStreamedIsosurfaceRepresentationProxy_h

/**
 * @class vtkSMStreamedIsosurfaceRepresentationProxy
 * @brief Fetches the patches for each still render, and in the GUI renders again until all are in.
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

  /// Every image's display has our properties. A Python state that set them would need the plugin.
  void TraceOnlyIfChosen();

  /// Gives a display that was just chosen an array and an isovalue, where it has none.
  void StartIfChosen();

  bool IsChosen();

  /// Takes our name off the display's list, if its data is not one 3D image or rectilinear grid.
  void OfferOnlyIfFit();

  void OnRender(vtkSMRenderViewProxy* view, bool interactive);
  std::vector<fastcontour::Patch> List(const fastcontour::ViewCamera& camera, bool serverDraws);

  /// Brings a step of the picture, or all of it, to the client.
  void Fetch(vtkStreamedIsosurfaceRepresentation* local, vtkSMRenderViewProxy* view);

  fastcontour::ViewWatcher Views;
  fastcontour::Refinement Steps;
  fastcontour::LinkMeter Link;
  vtkWeakPointer<vtkSMProperty> Choice;          // the display's Representation
  std::optional<fastcontour::ViewCamera> Listed; // the camera of the picture that is being refined
};

#endif
