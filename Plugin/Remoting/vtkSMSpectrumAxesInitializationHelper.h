// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMSpectrumAxesInitializationHelper_h
#define vtkSMSpectrumAxesInitializationHelper_h

/**
 * @class vtkSMSpectrumAxesInitializationHelper
 * @brief Gives titles to the axes of the chart that a new display of Isovalue Spectrum goes into.
 *
 * Titles belong to the view, so the display's XML cannot set them. An axis that has a title keeps
 * it, and a chart that also shows something else is left alone.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include <vtkSMProxyInitializationHelper.h>

class VTKFASTCONTOURREMOTING_EXPORT vtkSMSpectrumAxesInitializationHelper
  : public vtkSMProxyInitializationHelper
{
public:
  static vtkSMSpectrumAxesInitializationHelper* New();
  vtkTypeMacro(vtkSMSpectrumAxesInitializationHelper, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* display, vtkPVXMLElement* xml, vtkMTimeType start) override;

protected:
  vtkSMSpectrumAxesInitializationHelper() = default;
  ~vtkSMSpectrumAxesInitializationHelper() override = default;

private:
  vtkSMSpectrumAxesInitializationHelper(const vtkSMSpectrumAxesInitializationHelper&) = delete;
  void operator=(const vtkSMSpectrumAxesInitializationHelper&) = delete;
};

#endif
