// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMStreamedIsosurfaceRepresentationProxy_h
#define vtkSMStreamedIsosurfaceRepresentationProxy_h

/**
 * @class vtkSMStreamedIsosurfaceRepresentationProxy
 * @brief Fetches the patches for each still render, and in the GUI renders again until all are in.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include "ViewWatcher.h"

#include <vtkSMRepresentationProxy.h>

class vtkRenderWindowInteractor;

class VTKFASTCONTOURREMOTING_EXPORT vtkSMStreamedIsosurfaceRepresentationProxy
  : public vtkSMRepresentationProxy
{
public:
  static vtkSMStreamedIsosurfaceRepresentationProxy* New();
  vtkTypeMacro(vtkSMStreamedIsosurfaceRepresentationProxy, vtkSMRepresentationProxy);

protected:
  vtkSMStreamedIsosurfaceRepresentationProxy();
  ~vtkSMStreamedIsosurfaceRepresentationProxy() override;

  void CreateVTKObjects() override;

private:
  vtkSMStreamedIsosurfaceRepresentationProxy(
    const vtkSMStreamedIsosurfaceRepresentationProxy&) = delete;
  void operator=(const vtkSMStreamedIsosurfaceRepresentationProxy&) = delete;

  /// The values of the Progressive property.
  enum Progression
  {
    WHERE_INTERACTIVE = 0,
    ALWAYS = 1,
    NEVER = 2
  };

  /// Every image's display has our properties. A Python state that set them would need the plugin.
  void TraceOnlyIfChosen();

  void OnRender(vtkSMRenderViewProxy* view, bool interactive);
  std::size_t GetStepLimit(vtkSMRenderViewProxy* view);
  void RenderAgainSoon(vtkSMRenderViewProxy* view);
  void CancelTimer();
  void OnTimer(vtkObject* interactor, unsigned long event, void* timer);

  fastcontour::ViewWatcher Views;
  vtkWeakPointer<vtkSMProperty> Choice; // the display's Representation
  vtkWeakPointer<vtkSMRenderViewProxy> RefinedView;
  vtkWeakPointer<vtkRenderWindowInteractor> Interactor; // null unless a timer runs
  unsigned long TimerObservation = 0;
  int Timer = 0;
};

#endif
