// SPDX-License-Identifier: BSD-3-Clause
#include "ColorRegionsWidget.h"

#include "Surroundings.h"

#include <pqDataRepresentation.h>
#include <pqDisplayColorWidget.h>
#include <pqPropertiesPanel.h>
#include <pqView.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

namespace fastcontour
{

void ColorRegionsWidget::apply()
{
  const vtkSMPropertyHelper isOn(this->property());
  const int wasOn = isOn.GetAsInt();
  pqIntVectorPropertyWidget::apply();
  auto* panel = AncestorOf<pqPropertiesPanel>(this);
  if (panel && isOn.GetAsInt() != wasOn)
  {
    // The panel emits applied() once it has applied the other properties too, and still within
    // the same undo step.
    this->AfterApply =
      connect(panel, qOverload<>(&pqPropertiesPanel::applied), this, &ColorRegionsWidget::Recolor);
  }
}

void ColorRegionsWidget::Recolor()
{
  disconnect(this->AfterApply);
  const bool isOn = vtkSMPropertyHelper(this->property()).GetAsInt() != 0;
  pqPipelineSource* source = SourceOf(this);
  for (pqDataRepresentation* shown :
    source ? source->getRepresentations(0, nullptr) : QList<pqDataRepresentation*>())
  {
    auto* display = vtkSMPVRepresentationProxy::SafeDownCast(shown->getProxy());
    const char* array = display
      ? vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess()
      : nullptr;
    if (!display || !shown->getView() || isOn == (QString(array) == "RegionId"))
    {
      continue;
    }
    vtkSMViewProxy* view = shown->getView()->getViewProxy();
    vtkSMProxy* oldColors = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
    display->SetScalarColoring(isOn ? "RegionId" : nullptr, vtkDataObject::POINT);
    vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(oldColors, view);
    if (isOn)
    {
      pqDisplayColorWidget::updateScalarBarVisibility(view, display);
    }
    shown->renderViewEventually();
  }
}

} // namespace fastcontour
