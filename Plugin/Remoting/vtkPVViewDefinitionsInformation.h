// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPVViewDefinitionsInformation_h
#define vtkPVViewDefinitionsInformation_h

/**
 * @class vtkPVViewDefinitionsInformation
 * @brief Makes a server define the proxies of View Dependent Contour and Streamed Isosurface.
 *
 * A client takes all its proxy definitions from the server. These two name classes that must exist
 * on the client, and the second is a part of every image's display. So a server holds them back
 * until a client that has the plugin asks for them, by gathering this information from the server's
 * vtkSIProxyDefinitionManager. The reply is empty.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include <vtkPVInformation.h>

class VTKFASTCONTOURREMOTING_EXPORT vtkPVViewDefinitionsInformation : public vtkPVInformation
{
public:
  static vtkPVViewDefinitionsInformation* New();
  vtkTypeMacro(vtkPVViewDefinitionsInformation, vtkPVInformation);

  void CopyFromObject(vtkObject* definitions) override;
  void AddInformation(vtkPVInformation* /*other*/) override {}
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* /*stream*/) override {}

protected:
  vtkPVViewDefinitionsInformation() = default;
  ~vtkPVViewDefinitionsInformation() override = default;

private:
  vtkPVViewDefinitionsInformation(const vtkPVViewDefinitionsInformation&) = delete;
  void operator=(const vtkPVViewDefinitionsInformation&) = delete;
};

#endif
