// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMViewDependentContourProxy.h"

#include "Downstream.h"
#include "ServerCall.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkRenderWindow.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkViewDependentContourFilter.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkSMViewDependentContourProxy);

namespace
{

/// Returns whether this render is a tile of a large screenshot, each of which has its own camera.
bool IsTiled(vtkSMRenderViewProxy* view)
{
  const int* tiles = view->GetRenderWindow()->GetTileScale();
  return IsCapturing(view) && tiles[0] * tiles[1] > 1;
}

} // namespace

vtkSMViewDependentContourProxy::vtkSMViewDependentContourProxy()
{
  this->Views.BeforeRender = [this](vtkSMRenderViewProxy* view, bool interactive)
  { this->BeforeRender(view, interactive); };
  this->Views.AfterRender = [this](vtkSMRenderViewProxy* view) { this->AfterRender(view); };
  this->Views.AfterRemoval = [this](vtkSMProxy* proxy)
  {
    if (proxy == this->FollowedView && !this->IsFrozen())
    {
      this->Send({}, false); // with its view gone, the surface is whole again
    }
  };
}

void vtkSMViewDependentContourProxy::CreateVTKObjects()
{
  const bool isFirst = !this->ObjectsCreated;
  this->Superclass::CreateVTKObjects();
  this->Views.Start(this);
  if (isFirst)
  {
    this->GetProperty("FollowCamera")
      ->AddObserver(
        vtkCommand::ModifiedEvent, this, &vtkSMViewDependentContourProxy::TraceCameraIfFrozen);
    this->TraceCameraIfFrozen();
  }
}

void vtkSMViewDependentContourProxy::MarkDirty(vtkSMProxy* modified)
{
  this->Superclass::MarkDirty(modified);
  this->HasChanged = true;
}

bool vtkSMViewDependentContourProxy::IsFrozen()
{
  return vtkSMPropertyHelper(this, "FollowCamera").GetAsInt() == FROZEN;
}

void vtkSMViewDependentContourProxy::TraceCameraIfFrozen()
{
  for (const char* name : { "ViewMatrix", "ViewportSize", "SeeThrough" })
  {
    this->GetProperty(name)->SetPanelVisibility(this->IsFrozen() ? "frozen" : "never");
  }
}

bool vtkSMViewDependentContourProxy::Send(const ViewCamera& camera, bool isSeeThrough)
{
  vtkSMPropertyHelper seeThrough(this, "SeeThrough");
  if (camera.IsLike(ViewCamera::From(this)) && isSeeThrough == (seeThrough.GetAsInt() != 0))
  {
    return false;
  }
  seeThrough.Set(isSeeThrough);
  camera.SendTo(this);
  ClearSelections(this);
  return true;
}

void vtkSMViewDependentContourProxy::BeforeRender(vtkSMRenderViewProxy* view, bool interactive)
{
  const std::optional<Showing> showing = Showing::Of(this, view);
  if (!showing)
  {
    if (!interactive)
    {
      this->Turning.End();
    }
    return;
  }
  const int following = vtkSMPropertyHelper(this, "FollowCamera").GetAsInt();
  // The part that the last camera saw would look torn from another.
  const bool isTurning = following == STILL_RENDERS && interactive &&
    (this->Turning.IsShown() || !showing->Camera.IsLike(ViewCamera::From(this)));
  if (isTurning)
  {
    this->Steps.Cancel();
    this->Turning.BeginFrame(true);
    return;
  }
  this->Turning.End();
  if (following == WHILE_INTERACTING || (following == STILL_RENDERS && !interactive))
  {
    this->FollowedView = view;
    this->Untiled = IsTiled(view) ? this->Untiled : showing->Camera;
    this->Send(showing->Camera, showing->IsSeeThrough);
  }
  this->StepRays(view, interactive);
}

void vtkSMViewDependentContourProxy::AfterRender(vtkSMRenderViewProxy* view)
{
  this->Turning.EndFrame();
  const double* tile = view->GetRenderWindow()->GetTileViewport();
  const bool wasLastTile = IsTiled(view) && std::min(tile[2], tile[3]) > 0.999;
  if (wasLastTile && view == this->FollowedView && !this->IsFrozen() &&
    this->Send(this->Untiled, vtkSMPropertyHelper(this, "SeeThrough").GetAsInt() != 0))
  {
    this->UpdatePipeline(vtkSMPropertyHelper(view, "ViewTime").GetAsDouble());
  }
}

void vtkSMViewDependentContourProxy::StepRays(vtkSMRenderViewProxy* view, bool interactive)
{
  this->Steps.Cancel();
  if (interactive && !this->HasChanged)
  {
    return; // the still render that follows will take the next step
  }
  const vtkIdType own = vtkSMPropertyHelper(this, "RayBudget").GetAsInt();
  const ViewCamera camera = ViewCamera::From(this);
  const vtkIdType pixels = vtkIdType{ camera.Size[0] } * camera.Size[1];
  const bool steps = vtkSMPropertyHelper(this, "Method").GetAsInt() ==
      vtkViewDependentContourFilter::RAY_PROPAGATION &&
    !this->IsFrozen() && Refinement::IsAllowed(this, view);
  // Each step is one grid of rays.
  vtkIdType next = !steps ? 0 : (this->HasChanged ? pixels / 256 : 4 * this->RaysSoFar);
  next = next < (own > 0 ? std::min(own, pixels / 2) : pixels / 2) ? next : 0;
  if (next != 0 || this->RaysSoFar != 0)
  {
    this->SendRayBudget(next != 0 ? next : own);
  }
  this->RaysSoFar = next;
  this->HasChanged = false;
  if (next != 0 && !interactive)
  {
    this->Steps.RenderSoon(view);
  }
}

void vtkSMViewDependentContourProxy::SendRayBudget(vtkIdType rays)
{
  CallOnServer(this, "SetRayBudget", rays);
  this->MarkModified(this);
  ClearSelections(this);
}
