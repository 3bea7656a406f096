// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMStreamedIsosurfaceRepresentationProxy.h"

#include "vtkPVPatchInformation.h"
#include "vtkStreamedIsosurfaceRepresentation.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPVXMLElement.h>
#include <vtkRenderWindow.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>

using namespace fastcontour;
using Self = vtkSMStreamedIsosurfaceRepresentationProxy;

vtkStandardNewMacro(vtkSMStreamedIsosurfaceRepresentationProxy);

Self::vtkSMStreamedIsosurfaceRepresentationProxy()
{
  this->Views.BeforeRender = [this](vtkSMRenderViewProxy* view, bool interactive)
  { this->OnRender(view, interactive); };
}

vtkSMStreamedIsosurfaceRepresentationProxy::~vtkSMStreamedIsosurfaceRepresentationProxy()
{
  this->CancelTimer();
}

void Self::CreateVTKObjects()
{
  this->Superclass::CreateVTKObjects();
  this->Views.Start(this);
  vtkSMProxy* display = this->GetParentProxy();
  if (!this->Choice && display && display->GetProperty("Representation"))
  {
    this->Choice = display->GetProperty("Representation");
    this->Choice->AddObserver(vtkCommand::ModifiedEvent, this, &Self::TraceOnlyIfChosen);
    this->TraceOnlyIfChosen();
  }
}

void Self::TraceOnlyIfChosen()
{
  // Python's tracer passes over a property that is linked to the settings. This link names no
  // setting, and so has no other effect.
  vtkNew<vtkPVXMLElement> link;
  link->SetName("PropertyLink");
  link->AddAttribute("group", "settings");
  vtkNew<vtkPVXMLElement> untraced;
  untraced->SetName("Hints");
  untraced->AddNestedElement(link);

  const char* choice = vtkSMPropertyHelper(this->Choice).GetAsString();
  const bool chosen = choice && std::string(choice) == "Streamed Isosurface";
  for (const char* name : { "StreamedArray", "StreamedComponent", "StreamedIsovalues",
         "PatchCacheSize", "Progressive", "PatchesPerStep" })
  {
    this->GetProperty(name)->SetHints(chosen ? nullptr : untraced.Get());
  }
}

void Self::OnRender(vtkSMRenderViewProxy* view, bool interactive)
{
  auto* local = vtkStreamedIsosurfaceRepresentation::SafeDownCast(this->GetClientSideObject());
  auto* localView = vtkPVRenderView::SafeDownCast(view->GetClientSideObject());
  if (!local || local->GetView() != localView)
  {
    return;
  }
  this->CancelTimer();
  if (interactive || !local->GetVisibility())
  {
    return;
  }
  view->Update(); // brings the data up to date, and decides who renders

  const ViewCamera camera = ViewCamera::Of(view);
  const auto look = [&](bool serverDraws)
  {
    vtkNew<vtkPVPatchInformation> visible;
    visible->Camera = camera;
    visible->ServerDraws = serverDraws;
    this->GatherInformation(visible, vtkPVSession::DATA_SERVER);
    return KeysOf(visible->Answer);
  };
  const bool clientDraws = !localView->GetUseDistributedRenderingForRender();
  if (!clientDraws || localView->InTileDisplayMode())
  {
    look(true);
  }
  if (clientDraws)
  {
    local->Refine(look(false), this->GetStepLimit(view),
      [this](const std::vector<PatchKey>& keys)
      {
        vtkNew<vtkPVPatchInformation> patches;
        patches->Wanted = Named(keys);
        this->GatherInformation(patches, vtkPVSession::DATA_SERVER);
        return std::move(patches->Answer);
      });
  }
  else if (this->GetSession()->IsA("vtkSMSessionClient"))
  {
    local->Refine({}, 0, {}); // frames in motion may still be drawn here, and must not be stale
  }

  const PatchClient& client = local->GetClient();
  const std::size_t pending = clientDraws ? client.Pending() : 0;
  for (const auto& [name, count] :
    { std::pair("PendingPatches", pending), std::pair("ReceivedPatches", client.ReceivedPatches),
      std::pair("CachedPatchBytes", client.HeldBytes) })
  {
    vtkSMPropertyHelper(this, name).Set(static_cast<vtkIdType>(count));
  }
  if (pending > 0)
  {
    this->RenderAgainSoon(view);
  }
}

std::size_t Self::GetStepLimit(vtkSMRenderViewProxy* view)
{
  const int progression = vtkSMPropertyHelper(this, "Progressive").GetAsInt();
  // Only an event loop can render again, and only Qt's is known to be running.
  const bool looping = view->GetInteractor() && view->GetInteractor()->IsA("QVTKInteractor");
  const bool capturing = view->GetRenderWindow()->GetSwapBuffers() == 0;
  const bool whole =
    capturing || progression == NEVER || (progression == WHERE_INTERACTIVE && !looping);
  return whole ? 0 : std::max(vtkSMPropertyHelper(this, "PatchesPerStep").GetAsInt(), 1);
}

void Self::RenderAgainSoon(vtkSMRenderViewProxy* view)
{
  this->RefinedView = view;
  this->Interactor = view->GetInteractor();
  if (this->Interactor)
  {
    this->TimerObservation =
      this->Interactor->AddObserver(vtkCommand::TimerEvent, this, &Self::OnTimer);
    this->Timer = this->Interactor->CreateOneShotTimer(1);
  }
}

void Self::CancelTimer()
{
  if (this->Interactor)
  {
    this->Interactor->RemoveObserver(this->TimerObservation);
    this->Interactor->DestroyTimer(this->Timer);
    this->Interactor = nullptr;
  }
}

void Self::OnTimer(vtkObject* /*interactor*/, unsigned long /*event*/, void* timer)
{
  if (!timer || *static_cast<int*>(timer) != this->Timer || !this->RefinedView)
  {
    return;
  }
  this->CancelTimer();
  if (this->GetSession()->GetPendingProgress()) // Qt runs timers while it waits for the server
  {
    this->RenderAgainSoon(this->RefinedView);
    return;
  }
  this->RefinedView->StillRender();
}
