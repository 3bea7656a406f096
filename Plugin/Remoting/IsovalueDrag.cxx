// SPDX-License-Identifier: BSD-3-Clause
#include "IsovalueDrag.h"

#include "ServerCall.h"

#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSourceProxy.h>

namespace fastcontour
{
namespace
{

/// Turns a view's FXAA off, or back to its property. Without a GPU, it takes longer than drawing a
/// coarse surface does.
void AllowAntialiasing(vtkSMRenderViewProxy* view, bool isAllowed)
{
  if (vtkSMPropertyHelper(view, "UseFXAA", true).GetAsInt() != 0)
  {
    CallOnServer(view, "SetUseFXAA", isAllowed ? 1 : 0); // ParaView 5.11 takes no bool
  }
}

} // namespace

IsovalueDrag::IsovalueDrag(vtkSMSourceProxy* filter)
  : Filter(filter)
  , Frames(filter)
{
  this->Views.BeforeRender = [this](vtkSMRenderViewProxy* view, bool /*interactive*/)
  {
    if (IsCapturing(view))
    {
      this->Frames.End();
    }
    else if (this->Frames.IsCoarseFrame())
    {
      AllowAntialiasing(view, false);
    }
  };
  this->Views.AfterRender = [this](vtkSMRenderViewProxy* view)
  {
    if (this->Frames.IsCoarseFrame())
    {
      AllowAntialiasing(view, true);
    }
  };
}

IsovalueDrag::~IsovalueDrag() = default; // here, since its members' classes are not exported

void IsovalueDrag::Show(const std::vector<double>& values, const std::function<void()>& render)
{
  this->Views.Start(this->Filter);
  this->Frames.BeginFrame(false);
  this->Send(values);
  render();
  this->Frames.EndFrame();
}

void IsovalueDrag::End()
{
  this->Frames.End();
  this->Send(vtkSMPropertyHelper(this->Filter, "ContourValues").GetDoubleArray());
}

void IsovalueDrag::Send(const std::vector<double>& values)
{
  const auto count = static_cast<int>(values.size());
  CallOnServer(this->Filter, "SetNumberOfContours", count);
  for (int i = 0; i < count; ++i)
  {
    CallOnServer(this->Filter, "SetValue", i, values[i]);
  }
  this->Filter->MarkModified(this->Filter);
}

} // namespace fastcontour
