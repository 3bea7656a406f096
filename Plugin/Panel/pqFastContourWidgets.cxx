// SPDX-License-Identifier: BSD-3-Clause
#include "pqFastContourWidgets.h"

#include "ColorRegionsWidget.h"
#include "IsovaluesWidget.h"

#include <vtkCommand.h>
#include <vtkPVVersion.h>
#include <vtkSMArrayListDomain.h>
#include <vtkSMInputArrayDomain.h>
#include <vtkSMProperty.h>

using namespace fastcontour;

namespace
{

/**
 * Makes a list of arrays offer the components and the magnitude of each vector. From ParaView 6
 * on, the XML asks for that. Earlier versions do it only under the setting Auto Convert Properties,
 * so this turns the setting on for a moment whenever the list has been made.
 */
class ComponentLister : public vtkCommand
{
public:
  static ComponentLister* New() { return new ComponentLister; }

  void Execute(vtkObject* list, unsigned long /*event*/, void* /*data*/) override
  {
    if (!vtkSMInputArrayDomain::GetAutomaticPropertyConversion())
    {
      vtkSMInputArrayDomain::SetAutomaticPropertyConversion(true);
      static_cast<vtkSMArrayListDomain*>(list)->Update(nullptr);
      vtkSMInputArrayDomain::SetAutomaticPropertyConversion(false);
    }
  }
};

} // namespace

pqPropertyWidget* pqFastContourWidgets::createWidgetForProperty(
  vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
{
  // A custom filter shows the properties of the filters inside it, and gets the usual widgets.
  const QString kind(property->GetParent() == proxy ? property->GetPanelWidget() : nullptr);
  if (kind == "fastcontour_isovalues")
  {
    return new IsovaluesWidget(proxy, property, parent);
  }
  if (kind == "fastcontour_color_regions")
  {
    return new ColorRegionsWidget(property, proxy, parent);
  }
  if (kind == "fastcontour_array" && PARAVIEW_VERSION_MAJOR < 6)
  {
    vtkNew<ComponentLister> lister;
    auto* list = property->FindDomain<vtkSMArrayListDomain>();
    list->AddObserver(vtkCommand::DomainModifiedEvent, lister);
    lister->Execute(list, vtkCommand::DomainModifiedEvent, nullptr);
  }
  return nullptr;
}
