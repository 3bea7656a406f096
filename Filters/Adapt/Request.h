// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Request_h
#define fastcontour_Request_h

#include "Core/Store/IndexFileName.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <array>
#include <string>

class vtkInformation;

namespace fastcontour
{

/// The part of a structured input that a consumer has asked for with UPDATE_EXTENT.
class RequestedPart
{
public:
  /**
   * The input itself, if it holds no more than that. Otherwise a copy, which is kept so that its
   * index is. The copy has a rim of hidden cells, whose samples keep the normals smooth.
   * Throws InputError.
   */
  vtkDataObject* Of(vtkDataObject* input, vtkInformation* request);

  bool IsCopy(vtkDataObject* data) const { return data && data == this->Copy; }
  void Release() { this->Copy = nullptr; }

private:
  vtkSmartPointer<vtkDataSet> Copy;
  std::pair<vtkMTimeType, std::array<int, 6>> CopyOf;
};

/**
 * Makes the pipeline execute again when the extent or the ghost levels of `request` change. It
 * would by itself only for a structured output, and only if they grow.
 */
void ExecuteAgainOnChange(vtkInformation* request);

/// Adds the request's time step and piece to the name that the user gave.
IndexFileName NameIndexFiles(
  const std::string& base, vtkDataObject* input, vtkInformation* request);

} // namespace fastcontour

#endif
