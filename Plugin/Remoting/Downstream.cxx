// SPDX-License-Identifier: BSD-3-Clause
#include "Downstream.h"

#include <vtkCompositeRepresentation.h>
#include <vtkGeometryRepresentation.h>
#include <vtkPVLODActor.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMRepresentationProxy.h>

#include <set>

namespace fastcontour
{
namespace
{

/// Returns the proxies that a property holds, or none if `proxy` has no such property.
std::vector<vtkSMProxy*> ProxiesIn(vtkSMProxy* proxy, const char* property)
{
  const vtkSMPropertyHelper helper(proxy, property, true);
  std::vector<vtkSMProxy*> proxies;
  for (unsigned int i = 0; proxy->GetProperty(property) && i < helper.GetNumberOfElements(); ++i)
  {
    if (helper.GetAsProxy(i))
    {
      proxies.push_back(helper.GetAsProxy(i));
    }
  }
  return proxies;
}

/// Returns whether `proxy` is `source`, or takes its input from it by any chain of filters.
bool IsDownstream(vtkSMProxy* proxy, vtkSMProxy* source)
{
  const std::vector<vtkSMProxy*> inputs = ProxiesIn(proxy, "Input");
  return proxy == source ||
    std::any_of(
      inputs.begin(), inputs.end(), [&](vtkSMProxy* input) { return IsDownstream(input, source); });
}

/// Returns a display's actor, or null if its active representation does not draw geometry.
vtkActor* ActorOf(vtkSMProxy* display)
{
  auto* choices = vtkCompositeRepresentation::SafeDownCast(display->GetClientSideObject());
  auto* active = vtkGeometryRepresentation::SafeDownCast(
    choices ? choices->GetActiveRepresentation() : display->GetClientSideObject());
  return active ? active->GetActor() : nullptr;
}

/// Returns whether a display may let the viewer see surface that lies behind other surface.
bool ShowsWhatIsBehind(vtkSMProxy* display)
{
  const auto number = [](vtkSMProxy* proxy, const char* name, double otherwise)
  { return proxy->GetProperty(name) ? vtkSMPropertyHelper(proxy, name).GetAsDouble() : otherwise; };
  const auto text = [&](const char* name, unsigned int element)
  {
    const char* value = display->GetProperty(name)
      ? vtkSMPropertyHelper(display, name).GetAsString(element)
      : nullptr;
    return std::string(value ? value : "");
  };
  const std::vector<vtkSMProxy*> colours = ProxiesIn(display, "LookupTable");
  constexpr int backfacesFollow = 400;
  return number(display, "Opacity", 1) < 1 || text("Representation", 0).rfind("Surface", 0) != 0 ||
    number(display, "BackfaceRepresentation", backfacesFollow) != backfacesFollow ||
    (display->GetProperty("BlockOpacities") &&
      vtkSMPropertyHelper(display, "BlockOpacities").GetNumberOfElements() > 0) ||
    (!colours.empty() && !text("ColorArrayName", 4).empty() &&
      number(colours[0], "EnableOpacityMapping", 0) != 0);
}

/// Returns whether a selection picks by position, value or block, and so holds for any output.
bool Lasts(vtkSMProxy* selection)
{
  static const std::set<std::string> kinds{ "SelectionQuerySource", "FrustumSelectionSource",
    "LocationSelectionSource", "ThresholdSelectionSource", "BlockSelectionSource",
    "BlockSelectorsSelectionSource" };
  const std::vector<vtkSMProxy*> parts = ProxiesIn(selection, "Input");
  return parts.empty() ? kinds.count(selection->GetXMLName()) != 0
                       : std::all_of(parts.begin(), parts.end(), Lasts);
}

} // namespace

std::optional<Showing> Showing::Of(vtkSMSourceProxy* source, vtkSMRenderViewProxy* view)
{
  std::optional<Showing> showing;
  for (vtkSMProxy* display : ProxiesIn(view, "Representations"))
  {
    if (!IsDownstream(display, source) ||
      vtkSMPropertyHelper(display, "Visibility", true).GetAsInt() == 0)
    {
      continue;
    }
    vtkActor* actor = ActorOf(display);
    const ViewCamera camera = actor ? ViewCamera::Of(view).OnActor(actor) : ViewCamera::Of(view);
    showing = Showing{ !showing || showing->Camera.IsLike(camera) ? camera : ViewCamera(),
      (showing && showing->IsSeeThrough) || ShowsWhatIsBehind(display) };
  }
  return showing;
}

void ClearSelections(vtkSMSourceProxy* source)
{
  for (unsigned int port = 0; port < source->GetNumberOfOutputPorts(); ++port)
  {
    if (vtkSMProxy* selection = source->GetSelectionInput(port); selection && !Lasts(selection))
    {
      source->CleanSelectionInputs(port);
    }
  }
  for (unsigned int i = 0; i < source->GetNumberOfConsumers(); ++i)
  {
    auto* filter = vtkSMSourceProxy::SafeDownCast(source->GetConsumerProxy(i));
    if (filter && !vtkSMRepresentationProxy::SafeDownCast(filter) && IsDownstream(filter, source))
    {
      ClearSelections(filter);
    }
  }
}

} // namespace fastcontour
