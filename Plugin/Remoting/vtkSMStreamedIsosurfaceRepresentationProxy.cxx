// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMStreamedIsosurfaceRepresentationProxy.h"

#include "Stream/PatchClient.h"
#include "vtkPVPatchInformation.h"
#include "vtkStreamedIsosurfaceRepresentation.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVRenderView.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>
#include <vtkSMStringListDomain.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkTimerLog.h>

using namespace fastcontour;
using Self = vtkSMStreamedIsosurfaceRepresentationProxy;

vtkStandardNewMacro(vtkSMStreamedIsosurfaceRepresentationProxy);

namespace
{

const std::string OurName = "Streamed Isosurface";

/// Gives access to SetStrings, since ParaView lets only the domain itself change its list.
struct ChoiceList : vtkSMStringListDomain
{
  static void Set(vtkSMStringListDomain* domain, const std::vector<std::string>& names)
  {
    (domain->*&ChoiceList::SetStrings)(names);
  }
};

/// Returns whether the data is one dataset with a 3D extent, or nothing is known of it yet.
bool MayBeOneVolume(vtkPVDataInformation* data)
{
  if (!data || data->GetNumberOfPoints() == 0)
  {
    return true;
  }
  const int* extent = data->GetExtent();
  return !data->IsCompositeDataSet() && extent[0] < extent[1] && extent[2] < extent[3] &&
    extent[4] < extent[5];
}

} // namespace

Self::vtkSMStreamedIsosurfaceRepresentationProxy()
{
  this->Views.BeforeRender = [this](vtkSMRenderViewProxy* view, bool interactive)
  { this->OnRender(view, interactive); };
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
    this->Choice->AddObserver(vtkCommand::ModifiedEvent, this, &Self::StartIfChosen);
    this->TraceOnlyIfChosen();
    this->Choice->FindDomain<vtkSMStringListDomain>()->AddObserver(
      vtkCommand::DomainModifiedEvent, this, &Self::OfferOnlyIfFit);
    this->GetProperty("Input")->AddObserver(vtkCommand::ModifiedEvent, this, &Self::OfferOnlyIfFit);
    this->OfferOnlyIfFit();
  }
}

void Self::OfferOnlyIfFit()
{
  const vtkSMPropertyHelper input(this, "Input");
  auto* source =
    vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr);
  auto* all = this->Choice ? vtkSMStringVectorProperty::SafeDownCast(
                               this->Choice->GetParent()->GetProperty("RepresentationTypesInfo"))
                           : nullptr;
  if (source && all)
  {
    std::vector<std::string> names = all->GetElements();
    if (!MayBeOneVolume(source->GetDataInformation(input.GetOutputPort())))
    {
      names.erase(std::remove(names.begin(), names.end(), OurName), names.end());
    }
    ChoiceList::Set(this->Choice->FindDomain<vtkSMStringListDomain>(), names);
  }
}

void Self::ViewUpdated(vtkSMProxy* view)
{
  this->Superclass::ViewUpdated(view);
  this->Listed.reset();
}

bool Self::IsChosen()
{
  const char* choice = vtkSMPropertyHelper(this->Choice).GetAsString();
  return choice && choice == OurName;
}

void Self::StartIfChosen()
{
  if (!this->IsChosen() || vtkSMPropertyHelper(this, "Input").GetNumberOfElements() == 0)
  {
    return;
  }
  vtkSMProperty* array = this->GetProperty("StreamedArray");
  const char* name = vtkSMPropertyHelper(array).GetInputArrayNameToProcess();
  if (!name || *name == 0)
  {
    array->FindDomain<vtkSMDomain>()->Update(nullptr);
    array->ResetToDomainDefaults();
  }
  vtkSMProperty* values = this->GetProperty("StreamedIsovalues");
  if (vtkSMPropertyHelper(values).GetNumberOfElements() == 0)
  {
    values->FindDomain<vtkSMDomain>()->Update(nullptr);
    values->ResetToDomainDefaults();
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

  const bool chosen = this->IsChosen();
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
  this->Steps.Cancel();
  if (interactive)
  {
    return;
  }
  this->OfferOnlyIfFit();
  if (!local->GetVisibility())
  {
    return;
  }
  view->Update(); // brings the data up to date, and decides who renders

  const bool clientDraws = !localView->GetUseDistributedRenderingForRender();
  if (!clientDraws || localView->InTileDisplayMode())
  {
    this->List(ViewCamera::Of(view), true);
  }
  if (clientDraws)
  {
    this->Fetch(local, view);
  }
  else if (this->GetSession()->IsA("vtkSMSessionClient"))
  {
    this->Listed.reset();
    local->Show({}); // frames in motion may still be drawn here, and must not be stale
    local->Refine(0, {});
  }

  const PatchClient& client = local->GetClient();
  const std::size_t pending = clientDraws ? client.Pending() : 0;
  for (const auto& [name, count] :
    { std::pair("PendingPatches", pending), std::pair("ReceivedPatches", client.ReceivedPatches),
      std::pair("CachedPatchBytes", client.HeldBytes) })
  {
    vtkSMPropertyHelper(this, name).Set(static_cast<vtkIdType>(count));
  }
  pending > 0 ? this->Steps.RenderSoon(view) : this->Listed.reset();
}

std::vector<Patch> Self::List(const ViewCamera& camera, bool serverDraws)
{
  vtkNew<vtkPVPatchInformation> listing;
  listing->Camera = camera;
  listing->ServerDraws = serverDraws;
  this->GatherInformation(listing, vtkPVSession::DATA_SERVER);
  return std::move(listing->Answer);
}

void Self::Fetch(vtkStreamedIsosurfaceRepresentation* local, vtkSMRenderViewProxy* view)
{
  const bool isStep = Refinement::IsAllowed(this, view);
  std::size_t bytes = 0;
  double spent = 0;
  const auto fetch = [&](const std::vector<PatchKey>& keys)
  {
    vtkNew<vtkPVPatchInformation> patches;
    patches->Wanted = Named(keys);
    patches->MostBytes = isStep ? this->Link.StepBytes(spent) : 0;
    this->GatherInformation(patches, vtkPVSession::DATA_SERVER);
    for (const Patch& patch : patches->Answer)
    {
      bytes += patch.Bytes.size();
    }
    return std::move(patches->Answer);
  };
  const auto timed = [](const std::function<void()>& work)
  {
    const double start = vtkTimerLog::GetUniversalTime();
    work();
    return vtkTimerLog::GetUniversalTime() - start;
  };

  const ViewCamera camera = ViewCamera::Of(view);
  if (!this->Listed || !this->Listed->IsLike(camera))
  {
    spent = timed([&] { local->Show(this->List(camera, false)); });
    this->Listed = camera;
    if (isStep && local->GetClient().Pending() > 0)
    {
      this->Link.NoteRoundTrip(timed([&] { fetch({}); }));
    }
  }
  // Sending a key costs bytes too, so ask for few more patches than the step can bring.
  const std::size_t limit = std::clamp<std::size_t>(
    vtkSMPropertyHelper(this, "PatchesPerStep").GetAsInt(), 1, 8 + this->Link.StepBytes() / 256);
  const double seconds = timed([&] { local->Refine(isStep ? limit : 0, fetch); });
  if (bytes > 0)
  {
    this->Link.NoteStep(bytes, seconds);
  }
}
