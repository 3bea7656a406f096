// SPDX-License-Identifier: BSD-3-Clause
#include "ViewWatcher.h"

#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkRenderWindow.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <algorithm>

namespace fastcontour
{

bool IsCapturing(vtkSMRenderViewProxy* view)
{
  return view->GetRenderWindow()->GetSwapBuffers() == 0;
}

ViewWatcher::~ViewWatcher()
{
  for (const auto& [subject, tag] : this->Observations)
  {
    if (subject)
    {
      subject->RemoveObserver(tag);
    }
  }
}

void ViewWatcher::Start(vtkSMProxy* owner)
{
  if (!this->Observations.empty() || owner->IsPrototype() || !owner->GetObjectsCreated())
  {
    return;
  }
  vtkSMSessionProxyManager* manager = owner->GetSessionProxyManager();
  for (const unsigned long event : { vtkCommand::RegisterEvent, vtkCommand::UnRegisterEvent })
  {
    this->Observations.emplace_back(
      manager, manager->AddObserver(event, this, &ViewWatcher::OnRegistration));
  }
  vtkNew<vtkSMProxyIterator> views;
  views->SetSessionProxyManager(manager);
  views->SetModeToOneGroup();
  for (views->Begin("views"); !views->IsAtEnd(); views->Next())
  {
    this->Watch(views->GetProxy());
  }
}

void ViewWatcher::Watch(vtkSMProxy* view)
{
  if (vtkSMRenderViewProxy::SafeDownCast(view) &&
    std::none_of(this->Observations.begin(), this->Observations.end(),
      [view](const auto& observation) { return observation.first == view; }))
  {
    for (const unsigned long event : { vtkCommand::StartEvent, vtkCommand::EndEvent })
    {
      this->Observations.emplace_back(view, view->AddObserver(event, this, &ViewWatcher::OnRender));
    }
  }
}

void ViewWatcher::OnRegistration(vtkObject* /*manager*/, unsigned long event, void* information)
{
  vtkSMProxy* proxy =
    static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(information)->Proxy;
  if (event == vtkCommand::RegisterEvent)
  {
    this->Watch(proxy);
  }
  else if (proxy && this->AfterRemoval)
  {
    this->AfterRemoval(proxy);
  }
}

void ViewWatcher::OnRender(vtkObject* object, unsigned long event, void* interactive)
{
  auto* view = vtkSMRenderViewProxy::SafeDownCast(object);
  if (event == vtkCommand::StartEvent)
  {
    this->BeforeRender(view, interactive && *static_cast<int*>(interactive) != 0);
  }
  else if (this->AfterRender)
  {
    this->AfterRender(view);
  }
}

} // namespace fastcontour
