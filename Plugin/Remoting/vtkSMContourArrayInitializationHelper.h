// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSMContourArrayInitializationHelper_h
#define vtkSMContourArrayInitializationHelper_h

/**
 * @class vtkSMContourArrayInitializationHelper
 * @brief Gives a new filter the array that a new Contour would get.
 *
 * The plugin's filters take cell arrays and vectors too, so ParaView's own default could be one of
 * those. An array that the user has already chosen is left alone.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include <vtkSMProxyInitializationHelper.h>

class VTKFASTCONTOURREMOTING_EXPORT vtkSMContourArrayInitializationHelper
  : public vtkSMProxyInitializationHelper
{
public:
  static vtkSMContourArrayInitializationHelper* New();
  vtkTypeMacro(vtkSMContourArrayInitializationHelper, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* xml, vtkMTimeType start) override;

protected:
  vtkSMContourArrayInitializationHelper() = default;
  ~vtkSMContourArrayInitializationHelper() override = default;

private:
  vtkSMContourArrayInitializationHelper(const vtkSMContourArrayInitializationHelper&) = delete;
  void operator=(const vtkSMContourArrayInitializationHelper&) = delete;
};

#endif
