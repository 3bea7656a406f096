// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMContourArrayInitializationHelper.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

vtkStandardNewMacro(vtkSMContourArrayInitializationHelper);

void vtkSMContourArrayInitializationHelper::PostInitializeProxy(
  vtkSMProxy* proxy, vtkPVXMLElement* /*xml*/, vtkMTimeType start)
{
  const vtkSMPropertyHelper input(proxy, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  vtkSMProperty* choice = proxy->GetProperty("SelectInputScalars");
  if (!source || choice->GetMTime() > start) // the user has chosen
  {
    return;
  }
  // Contour's rule depends on the version and on the user's settings, so one is asked.
  const auto stock =
    vtk::TakeSmartPointer(proxy->GetSessionProxyManager()->NewProxy("filters", "Contour"));
  vtkSMPropertyHelper(stock, "Input").Set(source, input.GetOutputPort());
  stock->GetProperty("SelectInputScalars")->ResetToDomainDefaults();
  const vtkSMPropertyHelper chosen(stock, "SelectInputScalars");
  const char* name = chosen.GetInputArrayNameToProcess();
  if (name && *name != 0)
  {
    // Where Contour would have ParaView convert a cell array, we take it as it is.
    vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
    const bool onCells = !data->GetArrayInformation(name, vtkDataObject::POINT) &&
      data->GetArrayInformation(name, vtkDataObject::CELL);
    vtkSMPropertyHelper(choice).SetInputArrayToProcess(
      onCells ? vtkDataObject::CELL : chosen.GetInputArrayAssociation(), name);
    // A name such as V_Magnitude is not in our domain, which so has no range for it.
    vtkSMProperty* values = proxy->GetProperty("ContourValues");
    if (values && values->GetMTime() <= start && !onCells &&
      !data->GetArrayInformation(name, vtkDataObject::POINT))
    {
      stock->GetProperty("ContourValues")->ResetToDomainDefaults();
      values->Copy(stock->GetProperty("ContourValues"));
    }
  }
}
