// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMContourArrayInitializationHelper.h"

#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

vtkStandardNewMacro(vtkSMContourArrayInitializationHelper);

namespace
{

/**
 * Returns the name of a numeric array other than the ghost array: the active scalars if they
 * qualify, or else the first array that does. Returns null if there is none.
 */
const char* ArrayAmong(vtkPVDataSetAttributesInformation* arrays, bool takesVectors)
{
  for (int i = -1; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkPVArrayInformation* array = i < 0
      ? arrays->GetAttributeInformation(vtkDataSetAttributes::SCALARS)
      : arrays->GetArrayInformation(i);
    if (array && array->GetName() && (takesVectors || array->GetNumberOfComponents() == 1) &&
      array->GetDataType() != VTK_STRING &&
      std::string(array->GetName()) != vtkDataSetAttributes::GhostArrayName())
    {
      return array->GetName();
    }
  }
  return nullptr;
}

/// Chooses an array where Contour finds none: a scalar on the cells, or failing that a vector.
void ChooseOtherArray(vtkSMProperty* choice, vtkPVDataInformation* data)
{
  for (const auto& [side, takesVectors] : { std::pair(vtkDataObject::CELL, false),
         std::pair(vtkDataObject::POINT, true), std::pair(vtkDataObject::CELL, true) })
  {
    if (const char* name = ArrayAmong(data->GetAttributeInformation(side), takesVectors))
    {
      vtkSMPropertyHelper(choice).SetInputArrayToProcess(side, name);
      return;
    }
  }
}

/// Chooses the array that a new Contour on the same input would get. Its rule depends on ParaView's
/// version and the user's settings, so this makes one and asks it.
void ChooseAsContourDoes(vtkSMProperty* choice, vtkSMSourceProxy* source, unsigned int port)
{
  const auto stock =
    vtk::TakeSmartPointer(source->GetSessionProxyManager()->NewProxy("filters", "Contour"));
  vtkSMPropertyHelper(stock, "Input").Set(source, port);
  stock->GetProperty("SelectInputScalars")->ResetToDomainDefaults();
  const vtkSMPropertyHelper chosen(stock, "SelectInputScalars");
  const char* name = chosen.GetInputArrayNameToProcess();
  vtkPVDataInformation* data = source->GetDataInformation(port);
  if (!name || *name == 0)
  {
    ChooseOtherArray(choice, data);
    return;
  }
  // Where Contour would have ParaView convert a cell array, we take it as it is.
  const bool onCells = !data->GetArrayInformation(name, vtkDataObject::POINT) &&
    data->GetArrayInformation(name, vtkDataObject::CELL);
  vtkSMPropertyHelper(choice).SetInputArrayToProcess(
    onCells ? vtkDataObject::CELL : chosen.GetInputArrayAssociation(), name);
}

} // namespace

void vtkSMContourArrayInitializationHelper::PostInitializeProxy(
  vtkSMProxy* proxy, vtkPVXMLElement* /*xml*/, vtkMTimeType start)
{
  const vtkSMPropertyHelper input(proxy, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (!source)
  {
    return;
  }
  vtkSMProperty* choice = proxy->GetProperty("SelectInputScalars");
  if (choice->GetMTime() <= start) // or else the user has chosen
  {
    ChooseAsContourDoes(choice, source, input.GetOutputPort());
  }

  // A name such as V_Magnitude has its range in another domain than the one that gives defaults.
  const vtkSMPropertyHelper chosen(choice);
  const char* name = chosen.GetInputArrayNameToProcess();
  vtkSMProperty* values = proxy->GetProperty("ContourValues");
  if (name && values && values->GetMTime() <= start &&
    !source->GetDataInformation(input.GetOutputPort())
       ->GetArrayInformation(name, chosen.GetInputArrayAssociation()))
  {
    values->GetDomain("scalar_range_by_name")->SetDefaultValues(values, false);
  }
}
