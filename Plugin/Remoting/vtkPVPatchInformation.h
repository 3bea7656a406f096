// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPVPatchInformation_h
#define vtkPVPatchInformation_h

/**
 * @class vtkPVPatchInformation
 * @brief Asks every rank's vtkStreamedIsosurfaceRepresentation for patches, over ParaView's own
 * connection.
 *
 * Set Camera to ask for the listing of the patches that it sees. Leave it unset, and set Wanted, to
 * ask for the patches that the client lacks. After gathering, Answer holds the replies of all
 * ranks.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include "Stream/Patch.h"
#include "ViewCamera.h"

#include <vtkPVInformation.h>

#include <optional>

class VTKFASTCONTOURREMOTING_EXPORT vtkPVPatchInformation : public vtkPVInformation
{
public:
  static vtkPVPatchInformation* New();
  vtkTypeMacro(vtkPVPatchInformation, vtkPVInformation);

  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;
  void CopyFromObject(vtkObject* object) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;

#ifndef __VTK_WRAP__
  std::optional<fastcontour::ViewCamera> Camera; // if set, asks for the listing of what it sees
  bool ServerDraws = false; // whether the server is to draw what Camera sees, and list nothing
  std::vector<fastcontour::Patch> Wanted; // the keys of the patches to send
  std::uint64_t MostBytes = 0;            // roughly how many bytes of Wanted to send; 0 for all

  std::vector<fastcontour::Patch> Answer;
#endif

protected:
  vtkPVPatchInformation() = default;
  ~vtkPVPatchInformation() override = default;

private:
  vtkPVPatchInformation(const vtkPVPatchInformation&) = delete;
  void operator=(const vtkPVPatchInformation&) = delete;
};

#endif
