// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPVPatchInformation_h
#define vtkPVPatchInformation_h

/**
 * @class vtkPVPatchInformation
 * @brief Asks every rank's vtkStreamedIsosurfaceRepresentation for patches, over ParaView's own
 * connection: for the names of the visible ones, or for those that the client lacks.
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
  std::optional<fastcontour::ViewCamera> Camera; // if there is one, the question is what it sees
  bool ServerDraws = false;
  std::vector<fastcontour::Patch> Wanted;
  std::uint64_t MostBytes = 0; // of those; 0 for all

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
