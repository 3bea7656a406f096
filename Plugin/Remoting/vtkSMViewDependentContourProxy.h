// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMViewDependentContourProxy_h
#define vtkSMViewDependentContourProxy_h

/**
 * @class vtkSMViewDependentContourProxy
 * @brief Tells View Dependent Contour the camera of the view that is about to draw it.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include "ViewWatcher.h"

#include <vtkSMSourceProxy.h>

class VTKFASTCONTOURREMOTING_EXPORT vtkSMViewDependentContourProxy : public vtkSMSourceProxy
{
public:
  static vtkSMViewDependentContourProxy* New();
  vtkTypeMacro(vtkSMViewDependentContourProxy, vtkSMSourceProxy);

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

  fastcontour::ViewWatcher Views;
  vtkWeakPointer<vtkSMProxy> FollowedView;
};

#endif
