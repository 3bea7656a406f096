// SPDX-License-Identifier: BSD-3-Clause
#include "Refinement.h"

#include "ViewWatcher.h"

#include <vtkCommand.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>

namespace fastcontour
{

bool Refinement::IsAllowed(vtkSMProxy* proxy, vtkSMRenderViewProxy* view)
{
  enum Progression
  {
    InTheGui,
    Always
  };
  const int progression = vtkSMPropertyHelper(proxy, "Progressive").GetAsInt();
  // Only an event loop can render again, and only Qt's is known to be running.
  const bool looping = view->GetInteractor() && view->GetInteractor()->IsA("QVTKInteractor");
  return !IsCapturing(view) && (progression == Always || (progression == InTheGui && looping));
}

void Refinement::RenderSoon(vtkSMRenderViewProxy* view)
{
  this->Cancel();
  this->View = view;
  this->Interactor = view->GetInteractor();
  if (this->Interactor)
  {
    this->Observation =
      this->Interactor->AddObserver(vtkCommand::TimerEvent, this, &Refinement::OnTimer);
    this->Timer = this->Interactor->CreateOneShotTimer(1);
  }
}

void Refinement::Cancel()
{
  if (this->Interactor)
  {
    this->Interactor->RemoveObserver(this->Observation);
    this->Interactor->DestroyTimer(this->Timer);
    this->Interactor = nullptr;
  }
}

void Refinement::OnTimer(vtkObject* /*interactor*/, unsigned long /*event*/, void* timer)
{
  if (!timer || *static_cast<int*>(timer) != this->Timer || !this->View)
  {
    return;
  }
  this->Cancel();
  // Qt runs timers even while it waits for the server. In that case, try again later.
  if (this->View->GetSession()->GetPendingProgress())
  {
    this->RenderSoon(this->View);
    return;
  }
  this->View->StillRender();
}

} // namespace fastcontour
