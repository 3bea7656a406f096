// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Wrap_h
#define fastcontour_Wrap_h

#include "Core/Engine/BlockContour.h"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

namespace fastcontour
{

/// Hands a result's memory to a polydata. `block` describes `data`.
vtkSmartPointer<vtkPolyData> Wrap(Result result, vtkDataSet* data, const BlockInput& block);

/// The same for each block of an input.
std::vector<vtkSmartPointer<vtkPolyData>> Wrap(std::vector<std::optional<Result>> results,
  vtkDataObject* input, const Input& blocks, Executor& executor);

/// Shares the field arrays of Measures.
void CopyMeasures(vtkDataObject* from, vtkDataObject* to);

} // namespace fastcontour

#endif
