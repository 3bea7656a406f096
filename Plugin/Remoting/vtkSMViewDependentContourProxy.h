// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMViewDependentContourProxy_h
#define vtkSMViewDependentContourProxy_h

/**
 * @class vtkSMViewDependentContourProxy
 * @brief Tells View Dependent Contour how the view that is about to draw it will see it.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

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

  /// Python's tracer passes over the properties that are never shown, as the camera's are not.
  void TraceCameraIfFrozen();

  void BeforeRender(vtkSMRenderViewProxy* view, bool interactive);
  void AfterRender(vtkSMRenderViewProxy* view);

  /// Returns whether the filter had another.
  bool Send(const fastcontour::ViewCamera& camera, bool isSeeThrough);

  /// For ray propagation: a few rays after any change, and more at each render that follows.
  void StepRays(vtkSMRenderViewProxy* view, bool interactive);
  void SendRayBudget(vtkIdType rays);

  fastcontour::ViewWatcher Views;
  fastcontour::Refinement Steps;
  vtkWeakPointer<vtkSMProxy> FollowedView;
  fastcontour::ViewCamera Untiled; // the last camera that was not for a tile of a screenshot
  bool HasChanged = true;          // since the last step
  vtkIdType RaysSoFar = 0;         // 0 while the filter has the user's own budget
};

#endif
