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
#include <vtkSMSourceProxy.h>

vtkStandardNewMacro(vtkSMContourArrayInitializationHelper);

namespace
{

/// The active scalars, or else the first array by name, that has one component.
vtkPVArrayInformation* ScalarsAmong(vtkPVDataSetAttributesInformation* arrays)
{
  vtkPVArrayInformation* array = arrays->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
  for (int i = 0; !array || array->GetNumberOfComponents() != 1; ++i)
  {
    if (i == arrays->GetNumberOfArrays())
    {
      return nullptr;
    }
    array = arrays->GetArrayInformation(i);
  }
  return array;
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
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  if (vtkPVArrayInformation* array = ScalarsAmong(data->GetPointDataInformation()))
  {
    vtkSMPropertyHelper(choice).SetInputArrayToProcess(vtkDataObject::POINT, array->GetName());
  }
}
