// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_InputInformation_h
#define fastcontour_InputInformation_h

#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

namespace fastcontour
{

/// Returns what the client knows of a filter's input, or null if it has none.
inline vtkPVDataInformation* InputInformation(vtkSMProxy* filter)
{
  if (!filter->GetProperty("Input"))
  {
    return nullptr;
  }
  const vtkSMPropertyHelper input(filter, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  return source ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
}

} // namespace fastcontour

#endif
