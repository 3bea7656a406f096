// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSMSpectrumAxesInitializationHelper.h"

#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyIterator.h>
#include <vtkWeakPointer.h>

vtkStandardNewMacro(vtkSMSpectrumAxesInitializationHelper);

namespace
{

/// Observes the next change to a chart's list of displays, which may be the arrival of Display.
class TitleSetter : public vtkCommand
{
public:
  static TitleSetter* New() { return new TitleSetter; }

  void Execute(vtkObject* caller, unsigned long /*event*/, void* /*data*/) override
  {
    auto* list = static_cast<vtkSMProperty*>(caller);
    const vtkSMPropertyHelper displays(list);
    if (displays.GetNumberOfElements() == 1 && displays.GetAsProxy() == this->Display)
    {
      SetIfEmpty(list->GetParent(), "BottomAxisTitle", "Isovalue");
      SetIfEmpty(list->GetParent(), "LeftAxisTitle", "Number of Cells");
    }
    list->RemoveObserver(this);
  }

  vtkWeakPointer<vtkSMProxy> Display;

private:
  static void SetIfEmpty(vtkSMProxy* chart, const char* name, const char* text)
  {
    vtkSMPropertyHelper title(chart, name);
    if (!title.GetAsString() || *title.GetAsString() == 0)
    {
      title.Set(text);
    }
  }
};

} // namespace

void vtkSMSpectrumAxesInitializationHelper::PostInitializeProxy(
  vtkSMProxy* display, vtkPVXMLElement* /*xml*/, vtkMTimeType /*start*/)
{
  // The display is in no view yet.
  vtkNew<vtkSMProxyIterator> views;
  views->SetSessionProxyManager(display->GetSessionProxyManager());
  views->SetModeToOneGroup();
  for (views->Begin("views"); !views->IsAtEnd(); views->Next())
  {
    if (views->GetProxy()->GetProperty("BottomAxisTitle"))
    {
      vtkNew<TitleSetter> setter;
      setter->Display = display;
      views->GetProxy()
        ->GetProperty("Representations")
        ->AddObserver(vtkCommand::ModifiedEvent, setter);
    }
  }
}
