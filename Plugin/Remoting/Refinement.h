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

/**
 * Schedules further renders of a ParaView render view while it is idle, so that a picture can come
 * in steps. A proxy calls RenderSoon after each step that leaves work to do.
 */
class Refinement
{
public:
  Refinement() = default;
  Refinement(const Refinement&) = delete;
  void operator=(const Refinement&) = delete;
  ~Refinement() { this->Cancel(); }

  /**
   * Returns whether this render may show an unfinished picture. That depends on the proxy's
   * Progressive property, and is never so for a screenshot.
   */
  static bool IsAllowed(vtkSMProxy* proxy, vtkSMRenderViewProxy* view);

  /// Schedules one still render, for when the events that are waiting have been handled.
  void RenderSoon(vtkSMRenderViewProxy* view);

  /// Cancels the render that is scheduled, if there is one.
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
