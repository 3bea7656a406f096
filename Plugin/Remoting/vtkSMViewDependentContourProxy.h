// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMViewDependentContourProxy_h
#define vtkSMViewDependentContourProxy_h

/**
 * @class vtkSMViewDependentContourProxy
 * @brief Makes View Dependent Contour follow the camera of the render view that is about to draw
 * it.
 *
 * Before each render, this proxy sends the filter the camera, and whether its display can be seen
 * through, as the FollowCamera property allows. If that is only for still renders, it shows a
 * preview of the whole surface while the camera moves. With ray propagation, it also raises the
 * budget of rays from one render to the next, so that the picture comes in steps.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include "Preview.h"
#include "Refinement.h"
#include "ViewCamera.h"
#include "ViewWatcher.h"

#include <vtkSMSourceProxy.h>

class VTKFASTCONTOURREMOTING_EXPORT vtkSMViewDependentContourProxy : public vtkSMSourceProxy
{
public:
  static vtkSMViewDependentContourProxy* New();
  vtkTypeMacro(vtkSMViewDependentContourProxy, vtkSMSourceProxy);

  void MarkDirty(vtkSMProxy* modified) override;

protected:
  vtkSMViewDependentContourProxy();
  ~vtkSMViewDependentContourProxy() override = default;

  void CreateVTKObjects() override;

private:
  vtkSMViewDependentContourProxy(const vtkSMViewDependentContourProxy&) = delete;
  void operator=(const vtkSMViewDependentContourProxy&) = delete;

  /// The values of the FollowCamera property.
  enum Following
  {
    STILL_RENDERS = 0,
    WHILE_INTERACTING = 1,
    FROZEN = 2
  };

  bool IsFrozen();

  /**
   * Lets Python's tracer record the camera's properties only while the camera is frozen. The tracer
   * skips properties whose panel visibility is "never", so this changes that visibility.
   */
  void TraceCameraIfFrozen();

  /// If `view` displays the filter, sends it the camera as FollowCamera allows, and steps the rays.
  void BeforeRender(vtkSMRenderViewProxy* view, bool interactive);

  /// Ends a preview's frame. After the last tile of a large screenshot, gives the filter the
  /// untiled camera again.
  void AfterRender(vtkSMRenderViewProxy* view);

  /// Sets the filter's camera and SeeThrough property. Returns whether that changed either.
  bool Send(const fastcontour::ViewCamera& camera, bool isSeeThrough);

  /**
   * Sets the budget for progressive ray propagation: a few rays after any change, and four times as
   * many at each render that follows, until the user's own budget takes over.
   */
  void StepRays(vtkSMRenderViewProxy* view, bool interactive);

  /// Sets the budget on the server's filter directly, and leaves the RayBudget property as it is.
  void SendRayBudget(vtkIdType rays);

  fastcontour::ViewWatcher Views;
  fastcontour::Refinement Steps;
  fastcontour::Preview Turning{ this };
  vtkWeakPointer<vtkSMProxy> FollowedView; // the render view whose camera was last sent
  fastcontour::ViewCamera Untiled; // the last camera that was not for a tile of a screenshot
  bool HasChanged = true;          // whether the filter has changed since the last step
  vtkIdType RaysSoFar = 0;         // the last step's budget; 0 while the filter has the user's own
};

#endif
