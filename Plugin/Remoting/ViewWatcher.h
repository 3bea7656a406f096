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

  /// Does nothing for a prototype, or a second time.
  void Start(vtkSMProxy* owner);

  std::function<void(vtkSMRenderViewProxy* view, bool interactive)> BeforeRender;
  std::function<void(vtkSMRenderViewProxy* view)> AfterRender; // optional
  std::function<void(vtkSMProxy*)> AfterRemoval;               // of any proxy; optional

private:
  void Watch(vtkSMProxy* view);
  void OnRegistration(vtkObject* manager, unsigned long event, void* information);
  void OnRender(vtkObject* object, unsigned long event, void* interactive);

  std::vector<std::pair<vtkWeakPointer<vtkObject>, unsigned long>> Observations;
};

} // namespace fastcontour

#endif
