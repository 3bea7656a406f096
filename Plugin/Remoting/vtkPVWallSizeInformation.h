// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPVWallSizeInformation_h
#define vtkPVWallSizeInformation_h

/**
 * @class vtkPVWallSizeInformation
 * @brief Reports how many pixels a render view has on a tiled display.
 *
 * Only the render server knows that size. Gather this from the render view's proxy, and then read
 * the width and height with GetSize.
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include <vtkPVInformation.h>

class VTKFASTCONTOURREMOTING_EXPORT vtkPVWallSizeInformation : public vtkPVInformation
{
public:
  static vtkPVWallSizeInformation* New();
  vtkTypeMacro(vtkPVWallSizeInformation, vtkPVInformation);

  vtkGetVector2Macro(Size, int);

  void CopyFromObject(vtkObject* view) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;

protected:
  vtkPVWallSizeInformation() { this->RootOnly = 1; }
  ~vtkPVWallSizeInformation() override = default;

private:
  vtkPVWallSizeInformation(const vtkPVWallSizeInformation&) = delete;
  void operator=(const vtkPVWallSizeInformation&) = delete;

  int Size[2] = { 0, 0 };
};

#endif
