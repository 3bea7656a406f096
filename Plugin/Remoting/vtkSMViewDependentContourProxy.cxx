// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMViewDependentContourProxy.h"

#include "ViewCamera.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>

vtkStandardNewMacro(vtkSMViewDependentContourProxy);

namespace
{

bool IsDownstream(vtkSMProxy* proxy, vtkSMProxy* source)
{
  if (!proxy || proxy == source || !proxy->GetProperty("Input"))
  {
    return proxy == source;
  }
  const vtkSMPropertyHelper inputs(proxy, "Input");
  for (unsigned int i = 0; i < inputs.GetNumberOfElements(); ++i)
  {
    if (IsDownstream(inputs.GetAsProxy(i), source))
    {
      return true;
    }
  }
  return false;
}

bool Shows(vtkSMProxy* view, vtkSMProxy* source)
{
  const vtkSMPropertyHelper representations(view, "Representations");
  for (unsigned int i = 0; i < representations.GetNumberOfElements(); ++i)
  {
    vtkSMProxy* representation = representations.GetAsProxy(i);
    if (IsDownstream(representation, source) &&
      vtkSMPropertyHelper(representation, "Visibility", true).GetAsInt() != 0)
    {
      return true;
    }
  }
  return false;
}

} // namespace

vtkSMViewDependentContourProxy::vtkSMViewDependentContourProxy()
{
  this->Views.BeforeRender = [this](vtkSMRenderViewProxy* view, bool interactive)
  {
    const int following = vtkSMPropertyHelper(this, "FollowCamera").GetAsInt();
    if ((following == WHILE_INTERACTING || (following == STILL_RENDERS && !interactive)) &&
      Shows(view, this))
    {
      this->FollowedView = view;
      fastcontour::ViewCamera::Of(view).SendTo(this);
    }
  };
  this->Views.AfterRemoval = [this](vtkSMProxy* proxy)
  {
    if (proxy == this->FollowedView &&
      vtkSMPropertyHelper(this, "FollowCamera").GetAsInt() != FROZEN)
    {
      fastcontour::ViewCamera().SendTo(this); // with its view gone, the surface is whole again
    }
  };
}

void vtkSMViewDependentContourProxy::CreateVTKObjects()
{
  this->Superclass::CreateVTKObjects();
  this->Views.Start(this);
}
