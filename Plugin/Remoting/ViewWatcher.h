// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ViewWatcher_h
#define fastcontour_ViewWatcher_h

#include <vtkObject.h>
#include <vtkWeakPointer.h>

#include <functional>
#include <utility>
#include <vector>

class vtkSMProxy;
class vtkSMRenderViewProxy;

namespace fastcontour
{

/// Returns whether the view is rendering a screenshot, or a frame of a saved animation.
bool IsCapturing(vtkSMRenderViewProxy* view);

/**
 * Tells a proxy when any render view of its session is about to render. That is before the view's
 * update, so what the proxy does then shows in the same frame. This needs no Qt.
 */
class ViewWatcher
{
public:
  ViewWatcher() = default;
  ViewWatcher(const ViewWatcher&) = delete;
  void operator=(const ViewWatcher&) = delete;
  ~ViewWatcher();

  /**
   * Starts to watch the present and future render views of the owner's session. It does nothing if
   * the owner is a prototype or has no VTK objects yet, or if it has started already.
   */
  void Start(vtkSMProxy* owner);

  /// Called before each render. It must be set.
  std::function<void(vtkSMRenderViewProxy* view, bool interactive)> BeforeRender;

  /// Called after each render, if it is set.
  std::function<void(vtkSMRenderViewProxy* view)> AfterRender;

  /// Called when any proxy of the session is unregistered, if it is set.
  std::function<void(vtkSMProxy*)> AfterRemoval;

private:
  /// Observes a proxy's renders, if it is a render view that is not observed already.
  void Watch(vtkSMProxy* view);

  void OnRegistration(vtkObject* manager, unsigned long event, void* information);
  void OnRender(vtkObject* object, unsigned long event, void* interactive);

  /// Each object that is observed, with the observer's tag.
  std::vector<std::pair<vtkWeakPointer<vtkObject>, unsigned long>> Observations;
};

} // namespace fastcontour

#endif
