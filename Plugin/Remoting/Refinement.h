// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Refinement_h
#define fastcontour_Refinement_h

#include <vtkObject.h>
#include <vtkWeakPointer.h>

class vtkRenderWindowInteractor;
class vtkSMProxy;
class vtkSMRenderViewProxy;

namespace fastcontour
{

/// Renders a view again and again while it is idle, so that a picture can come in steps.
class Refinement
{
public:
  Refinement() = default;
  Refinement(const Refinement&) = delete;
  void operator=(const Refinement&) = delete;
  ~Refinement() { this->Cancel(); }

  /// Whether this render may be a step, by the proxy's Progressive property.
  static bool IsAllowed(vtkSMProxy* proxy, vtkSMRenderViewProxy* view);

  /// Once the events that are waiting have been handled.
  void RenderSoon(vtkSMRenderViewProxy* view);
  void Cancel();

private:
  void OnTimer(vtkObject* interactor, unsigned long event, void* timer);

  vtkWeakPointer<vtkSMRenderViewProxy> View;
  vtkWeakPointer<vtkRenderWindowInteractor> Interactor; // null unless a timer runs
  unsigned long Observation = 0;
  int Timer = 0;
};

} // namespace fastcontour

#endif
