// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPVFileContourSource_h
#define vtkPVFileContourSource_h

/**
 * @class vtkPVFileContourSource
 * @brief The file contour source of ParaView, which has its Python read Zarr and HDF5.
 *
 * @sa vtkFileContourSource
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include <vtkFileContourSource.h>

class VTKFASTCONTOURREMOTING_EXPORT vtkPVFileContourSource : public vtkFileContourSource
{
public:
  static vtkPVFileContourSource* New();
  vtkTypeMacro(vtkPVFileContourSource, vtkFileContourSource);

protected:
  vtkPVFileContourSource() = default;
  ~vtkPVFileContourSource() override = default;

#ifndef __VTK_WRAP__
  void OpenWithPython(fastcontour::ExtentProducer& reader) override;
#endif

private:
  vtkPVFileContourSource(const vtkPVFileContourSource&) = delete;
  void operator=(const vtkPVFileContourSource&) = delete;
};

#endif
