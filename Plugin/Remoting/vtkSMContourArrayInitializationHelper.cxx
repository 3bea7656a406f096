// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMContourArrayInitializationHelper.h"

#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

vtkStandardNewMacro(vtkSMContourArrayInitializationHelper);

namespace
{

/**
 * Returns the name of a numeric array of one component, other than the ghost array: the active
 * scalars if they qualify, or else the first array that does. Returns null if there is none.
 */
const char* ScalarAmong(vtkPVDataSetAttributesInformation* arrays)
{
  for (int i = -1; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkPVArrayInformation* array = i < 0
      ? arrays->GetAttributeInformation(vtkDataSetAttributes::SCALARS)
      : arrays->GetArrayInformation(i);
    if (array && array->GetName() && array->GetNumberOfComponents() == 1 &&
      array->GetDataType() != VTK_STRING &&
      std::string(array->GetName()) != vtkDataSetAttributes::GhostArrayName())
    {
      return array->GetName();
    }
  }
  return nullptr;
}

} // namespace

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
  // Contour's rule depends on ParaView's version and the user's settings, so make one and ask it.
  const auto stock =
    vtk::TakeSmartPointer(proxy->GetSessionProxyManager()->NewProxy("filters", "Contour"));
  vtkSMPropertyHelper(stock, "Input").Set(source, input.GetOutputPort());
  stock->GetProperty("SelectInputScalars")->ResetToDomainDefaults();
  const vtkSMPropertyHelper chosen(stock, "SelectInputScalars");
  const char* name = chosen.GetInputArrayNameToProcess();
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  if (!name || *name == 0) // Contour may take no cell array
  {
    if (const char* scalar = ScalarAmong(data->GetCellDataInformation()))
    {
      vtkSMPropertyHelper(choice).SetInputArrayToProcess(vtkDataObject::CELL, scalar);
    }
  }
  else
  {
    // Where Contour would have ParaView convert a cell array, we take it as it is.
    const bool onCells = !data->GetArrayInformation(name, vtkDataObject::POINT) &&
      data->GetArrayInformation(name, vtkDataObject::CELL);
    vtkSMPropertyHelper(choice).SetInputArrayToProcess(
      onCells ? vtkDataObject::CELL : chosen.GetInputArrayAssociation(), name);
    // A name such as V_Magnitude is not in this filter's domain, which therefore has no range for
    // it. So take Contour's default isovalues too.
    vtkSMProperty* values = proxy->GetProperty("ContourValues");
    if (values && values->GetMTime() <= start && !onCells &&
      !data->GetArrayInformation(name, vtkDataObject::POINT))
    {
      stock->GetProperty("ContourValues")->ResetToDomainDefaults();
      values->Copy(stock->GetProperty("ContourValues"));
    }
  }
}
