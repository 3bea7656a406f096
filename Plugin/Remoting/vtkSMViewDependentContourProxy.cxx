// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMViewDependentContourProxy.h"

#include "ViewCamera.h"

#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <algorithm>

vtkStandardNewMacro(vtkSMViewDependentContourProxy);

namespace
{

bool IsDownstream(vtkSMProxy* proxy, vtkSMProxy* source)
{
  if (!proxy || proxy == source || !proxy->GetProperty("Input"))
  {
    return proxy == source;
  }
  const vtkSMPropertyHelper inputs(proxy, "Input");
  for (unsigned int i = 0; i < inputs.GetNumberOfElements(); ++i)
  {
    if (IsDownstream(inputs.GetAsProxy(i), source))
    {
      return true;
    }
  }
  return false;
}

bool Shows(vtkSMProxy* view, vtkSMProxy* source)
{
  const vtkSMPropertyHelper representations(view, "Representations");
  for (unsigned int i = 0; i < representations.GetNumberOfElements(); ++i)
  {
    vtkSMProxy* representation = representations.GetAsProxy(i);
    if (IsDownstream(representation, source) &&
      vtkSMPropertyHelper(representation, "Visibility", true).GetAsInt() != 0)
    {
      return true;
    }
  }
  return false;
}

} // namespace

vtkSMViewDependentContourProxy::~vtkSMViewDependentContourProxy()
{
  for (const auto& [subject, tag] : this->Observations)
  {
    if (subject)
    {
      subject->RemoveObserver(tag);
    }
  }
}

void vtkSMViewDependentContourProxy::CreateVTKObjects()
{
  this->Superclass::CreateVTKObjects();
  if (!this->Observations.empty() || this->IsPrototype() || !this->ObjectsCreated)
  {
    return;
  }
  vtkSMSessionProxyManager* manager = this->GetSessionProxyManager();
  for (const unsigned long event : { vtkCommand::RegisterEvent, vtkCommand::UnRegisterEvent })
  {
    this->Observations.emplace_back(
      manager, manager->AddObserver(event, this, &vtkSMViewDependentContourProxy::OnRegistration));
  }
  vtkNew<vtkSMProxyIterator> views;
  views->SetSessionProxyManager(manager);
  views->SetModeToOneGroup();
  for (views->Begin("views"); !views->IsAtEnd(); views->Next())
  {
    this->Watch(views->GetProxy());
  }
}

void vtkSMViewDependentContourProxy::Watch(vtkSMProxy* view)
{
  if (vtkSMRenderViewProxy::SafeDownCast(view) &&
    std::none_of(this->Observations.begin(), this->Observations.end(),
      [view](const auto& observation) { return observation.first == view; }))
  {
    this->Observations.emplace_back(view,
      view->AddObserver(vtkCommand::StartEvent, this, &vtkSMViewDependentContourProxy::OnRender));
  }
}

void vtkSMViewDependentContourProxy::OnRegistration(
  vtkObject* /*manager*/, unsigned long event, void* information)
{
  vtkSMProxy* proxy =
    static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(information)->Proxy;
  if (event == vtkCommand::RegisterEvent)
  {
    this->Watch(proxy);
  }
  else if (proxy && proxy == this->FollowedView &&
    vtkSMPropertyHelper(this, "FollowCamera").GetAsInt() != FROZEN)
  {
    fastcontour::ViewCamera().SendTo(this); // with its view gone, the surface is whole again
  }
}

void vtkSMViewDependentContourProxy::OnRender(
  vtkObject* view, unsigned long /*event*/, void* interactive)
{
  auto* renderView = vtkSMRenderViewProxy::SafeDownCast(view);
  const int following = vtkSMPropertyHelper(this, "FollowCamera").GetAsInt();
  const bool moving = interactive && *static_cast<int*>(interactive) != 0;
  if ((following == WHILE_INTERACTING || (following == STILL_RENDERS && !moving)) &&
    Shows(renderView, this))
  {
    this->FollowedView = renderView;
    fastcontour::ViewCamera::Of(renderView).SendTo(this);
  }
}
