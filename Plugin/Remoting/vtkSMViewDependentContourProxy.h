// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMViewDependentContourProxy_h
#define vtkSMViewDependentContourProxy_h

/**
 * @class vtkSMViewDependentContourProxy
 * @brief Tells View Dependent Contour the camera of the view that is about to draw it.
 *
 * The camera lives on the client. A render view's StartEvent comes before its update, so a camera
 * sent then takes effect in the same frame. This needs no Qt, and so works in scripts too.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include <vtkSMSourceProxy.h>
#include <vtkWeakPointer.h>

#include <utility>
#include <vector>

class VTKFASTCONTOURREMOTING_EXPORT vtkSMViewDependentContourProxy : public vtkSMSourceProxy
{
public:
  static vtkSMViewDependentContourProxy* New();
  vtkTypeMacro(vtkSMViewDependentContourProxy, vtkSMSourceProxy);

protected:
  vtkSMViewDependentContourProxy() = default;
  ~vtkSMViewDependentContourProxy() override;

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

  void Watch(vtkSMProxy* view);
  void OnRegistration(vtkObject* manager, unsigned long event, void* information);
  void OnRender(vtkObject* view, unsigned long event, void* interactive);

  std::vector<std::pair<vtkWeakPointer<vtkObject>, unsigned long>> Observations;
  vtkWeakPointer<vtkSMProxy> FollowedView;
};

#endif
