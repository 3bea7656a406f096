// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Request_h
#define fastcontour_Request_h

#include "Core/Base/Types.h"
#include "Core/Store/IndexFileName.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <array>
#include <optional>
#include <string>
#include <tuple>

class vtkInformation;

/**
 * @file
 * Helps a filter honour what the pipeline asks of its output: an extent, ghost levels, a piece and
 * a time step. Throughout, `request` is the information of the filter's output port.
 */

namespace fastcontour
{

/// Returns the requested extent, or nothing if the request is for the whole extent or has none.
std::optional<std::array<int, 6>> NarrowedExtent(vtkInformation* request);

/// Crops a structured input to the extent that a consumer has asked for with UPDATE_EXTENT.
class RequestedPart
{
public:
  /**
   * Returns `input` itself if it holds no more than the requested extent, and otherwise a cropped
   * copy. The copy is kept between calls, so that its index is too. It has a rim of hidden cells,
   * whose samples keep the normals smooth at a SampleStep of `step`. Throws InputError for bad
   * input.
   */
  vtkDataObject* Of(vtkDataObject* input, vtkInformation* request, int step);

  /// Returns whether `data` is the cropped copy, and not an input itself.
  bool IsCopy(vtkDataObject* data) const { return data && data == this->Copy; }

  /// Frees the cropped copy.
  void Release() { this->Copy = nullptr; }

private:
  vtkSmartPointer<vtkDataSet> Copy;
  std::tuple<vtkMTimeType, std::array<int, 6>, int> CopyOf; // the input's time, extent and step
};

/// Returns the first indices of the whole extent of an input port's dataset, or nothing unless that
/// is one structured grid.
std::optional<Index3> StartOfWholeExtent(vtkInformation* input);

/**
 * Makes the pipeline execute again when the extent or the ghost levels of `request` change. Call it
 * in each execution. By itself, the pipeline does that only for a structured output, and only if
 * they grow.
 */
void ExecuteAgainOnChange(vtkInformation* request);

/// Returns the name of a saved index: `base`, which the user gave, with the requested piece, and
/// with the input's time if its source has more than one.
IndexFileName NameIndexFiles(
  const std::string& base, vtkDataObject* input, vtkInformation* request);

} // namespace fastcontour

#endif
