// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Wrap_h
#define fastcontour_Wrap_h

#include "Core/Engine/BlockContour.h"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

/**
 * @file
 * Turns the engine's results into polydata. VTK's arrays take over the engine's buffers without a
 * copy. Arrays that only VTK can read, such as those of strings, are carried to the surface here.
 */

namespace fastcontour
{

/// Returns a polydata that takes over the memory of one block's result, without its measures.
/// `data` is the dataset that was contoured, and `block` is its description.
vtkSmartPointer<vtkPolyData> Wrap(Result result, vtkDataObject* data, const BlockInput& block);

/// Returns a polydata for each dataset of `input`, which `blocks` describe, with the measures of
/// its regions as field data. A block that has no result gets an empty polydata.
std::vector<vtkSmartPointer<vtkPolyData>> Wrap(std::vector<std::optional<Result>> results,
  vtkDataObject* input, const Input& blocks, Executor& executor);

} // namespace fastcontour

#endif
